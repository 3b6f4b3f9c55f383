# Jeffries's choice for weighted crossings: 3-WOLF, then stochastic hill climbing. A crossing costs
# the product of the two edges' weight attributes.
version: 1
phases:
  - cycles/greedy
  - layering/network-simplex
  - layering/wrap
  - dummies/insert
  - dummies/ports: {ends: feedback}
  - weights/attribute: {name: weight}
  - ordering/sweep: {sorter: sorters/3-wolf}
  - ordering/sweep: {sorter: sorters/hill-climbing, sides: two, start: given, passes: 10}
  - routing/concentrate
  - dummies/ports
  - ports/sort
  - placement/min-length
  - routing/splines
  - placement/pack
