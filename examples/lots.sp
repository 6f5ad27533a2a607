# Each week a machine is set up or not. Stock is kept in whole units.
param T = 6

stage 1
  var stock[1] >= 0, <= 0

stage t in 2..T
  uncertain need[t]
  var setup[t] binary
  var make[t] >= 0
  var stock[t] >= 0, <= 15, integer
  minimize 30 * setup[t] + make[t] + stock[t]
  flow[t]: stock[t] = stock[t - 1] + make[t] - need[t]
  runs[t]: make[t] <= 20 * setup[t]
