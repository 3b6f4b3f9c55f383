# Gupta's choice for trees: a depth-first start, then sifting of the nodes by falling crossings.
version: 1
extends: default
use:
  - ordering/max-crossings-node: {start: dfs}
remove: [refine/hyperedges]
