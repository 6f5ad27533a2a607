title "Allocation of the fund"
label objective "Monthly gain" unit "MEUR"
label hold "Holding" unit "MEUR"
label limit "Limit on the tail loss" unit "MEUR"

set Assets = csv("mandate.csv", "asset")
param least[Assets] = csv("mandate.csv")
param most[Assets] = csv("mandate.csv")
param limit = 3

stage 1
  var hold[a in Assets] >= least[a], <= most[a]
  maximize 0
  invested: sum(a in Assets) hold[a] = 100

stage 2
  uncertain change[Assets]
  let gain = sum(a in Assets) change[a] * hold[a]
  maximize gain
  tail: cvar(-gain, 0.95) <= limit
