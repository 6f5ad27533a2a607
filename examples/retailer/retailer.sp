title "Next week's fresh order"
label objective "Margin" unit "EUR"
label order "Order" unit "cases"
label budget "Budget" unit "EUR"

set Products = csv("products.csv", "product")
set Range = csv("range.csv", "store", "product")
set Weather = {cold, mild, hot}
param cost[Products] = csv("products.csv")
param price[Products] = csv("products.csv")
param markdown[Weather] = {cold: 0.4, mild: 0.25, hot: 0}
param budget = 600

stage 1
  var order[Range] >= 0, integer
  maximize -sum((s, p) in Range) cost[p] * order[s, p]
  money: sum((s, p) in Range) cost[p] * order[s, p] <= budget

stage 2
  uncertain demand[Range]
  uncertain weather in Weather
  var sold[(s, p) in Range] >= 0, <= demand[s, p]
  maximize sum((s, p) in Range) price[p] * (sold[s, p] + markdown[weather] * (order[s, p] - sold[s, p]))
  shelf[(s, p) in Range]: sold[s, p] <= order[s, p]
