# Stock two depots so that both are served in 90% of the weeks, and keep the mean of the rush orders low.
param level = 0.9
set Depots = {north, south}

stage 1
  var stock[Depots] >= 0
  minimize sum(d in Depots) 3 * stock[d]

stage 2
  uncertain demand[Depots]
  var rush[Depots] >= 0
  minimize sum(d in Depots) (4 * rush[d] + 0.1 * rush[d] ^ 2)
  serve[d in Depots]: stock[d] + rush[d] >= demand[d]
  service: probability(all(d in Depots) stock[d] >= demand[d]) >= level
  overtime: mean(rush[north] + rush[south]) <= 1.5
