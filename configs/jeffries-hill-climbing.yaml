# Jeffries's choice for weighted crossings: 3-WOLF, then stochastic hill climbing. A crossing costs
# the product of the two edges' weight attributes.
version: 1
extends: default
before:
  ordering/search:
    - weights/attribute: {name: weight}
use:
  - ordering/sweep: {sorter: sorters/3-wolf}
  - ordering/sweep: {sorter: sorters/hill-climbing, sides: two, start: given, passes: 10}
remove: [refine/hyperedges]
