# A reservoir serves 25 units each season, year after year. What it cannot serve is bought, and all but 8 units dearly.
param rain[2..5] = [30, 10, 5, 25]
param start = 40

stage 1
  var level[1] >= start, <= start

stage t in 2..5
  uncertain wet[t]
  var level[t] >= 0, <= 80
  var release[t] >= 0
  var cheap[t] >= 0, <= 8
  var dear[t] >= 0
  minimize 10 * cheap[t] + 60 * dear[t]
  water[t]: level[t] + release[t] <= level[t - 1] + wet[t] * rain[t]
  serve[t]: release[t] + cheap[t] + dear[t] >= 25

repeat from 2 discount 0.9
