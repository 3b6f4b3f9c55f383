# As few crossings as possible on the most crossed edge, even at the price of more in all. Jeffries
# advises a start with few crossings; MEC and her hill climbing then lower the bottleneck.
version: 1
extends: default
after:
  ordering/search:
    - ordering/max-crossings-edge
    - ordering/sweep: {sorter: sorters/bshc, sides: two, start: given, objective: bottleneck}
remove: [refine/hyperedges]
