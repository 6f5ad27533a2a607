# Make and store a product over three months. Each month's demand is learnt when the month starts.
param capacity = 120
param making[1..3] = [10, 12, 15]
param storing = 1
param rushing = 25

stage 1
  var make[1] >= 0, <= capacity
  let stock[1] = make[1]
  minimize making[1] * make[1]

stage t in 2..3
  uncertain demand[t]
  var make[t] >= 0, <= capacity
  var rush[t] >= 0
  let stock[t] = stock[t - 1] + make[t] + rush[t] - demand[t]
  minimize making[t] * make[t] + rushing * rush[t] + storing * stock[t]
  served[t]: stock[t] >= 0
