# Open depots before it is known which towns will order. Each order is then served whole by one open depot,
# or handed to a carrier at a higher price.
set Depots = {north, south, east, west, centre}
set Towns = 1..12
param opening[Depots] = [60, 55, 50, 65, 90]
param room[Depots] = [30, 30, 25, 35, 50]
param across[Depots] = [5, 5, 9, 1, 5]
param along[Depots] = [9, 1, 5, 5, 5]
param size[t in Towns] = 4 + (7 * t) mod 9
param distance[d in Depots, t in Towns] = abs(across[d] - (3 * t) mod 11) + abs(along[d] - (5 * t) mod 11)
param carrier = 9

stage 1
  var open[Depots], binary
  minimize sum(d in Depots) opening[d] * open[d]

stage 2
  uncertain orders[Towns]
  var serve[Depots, Towns], binary
  var handed[Towns], binary
  minimize sum(t in Towns) size[t] * (carrier * handed[t] + sum(d in Depots) distance[d, t] * serve[d, t] / 2)
  served[t in Towns]: handed[t] + sum(d in Depots) serve[d, t] = orders[t]
  fits[d in Depots]: sum(t in Towns) size[t] * serve[d, t] <= room[d] * open[d]
