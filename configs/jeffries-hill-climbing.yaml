# Jeffries's choice for weighted crossings: 3-WOLF, then stochastic hill climbing. A crossing costs
# the product of the two edges' weight attributes.
version: 1
phases:
  - cycles/greedy
  - layering/network-simplex
  - layering/wrap
  - dummies/insert
  - weights/attribute: {name: weight}
  - ordering/sweep: {sorter: sorters/3-wolf}
  - ordering/sweep: {sorter: sorters/hill-climbing, sides: two, start: given, passes: 10}
  - dummies/ports
  - ports/sort
  - routing/concentrate
  - placement/min-length
  - routing/splines
  - placement/pack
