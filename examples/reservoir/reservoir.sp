title "Release plan for the year"
label objective "Revenue" unit "kEUR"
label level "Water in store" unit "hm³"
label turbine "Water through the turbine" unit "hm³"

set Years = csv("gauge.csv", "year")
set Months = 1..12
param gauge[Years, Months] = csv("gauge.csv")
param price[Months] = csv("tariff.csv")
param start = 40
param share = 0.6
param river[m in Months] = share * quantile([gauge[y, m] for y in Years], 0.5)

stage 1
  var level[1] >= 0, <= 160
  var turbine[1] >= 0, <= 55
  maximize price[1] * turbine[1]
  water[1]: level[1] + turbine[1] <= start

stage t in 2..12
  uncertain inflow[t]
  var level[t] >= 0, <= 160
  var turbine[t] >= 0, <= 55
  var spill[t] >= 0
  maximize price[t] * turbine[t] + (if t = 12 then 18 * level[t] else 0)
  water[t]: level[t] = level[t - 1] + inflow[t] - turbine[t] - spill[t]
  fish[t]: turbine[t] + spill[t] >= river[t]
