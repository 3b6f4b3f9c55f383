# Gupta's mixed heuristic, his choice for dags: 20 passes of two-sided barycenter over the layers by
# falling crossings, then sifting of the nodes by falling crossings.
version: 1
extends: default
use:
  - ordering/sweep: {sorter: sorters/barycenter, schedule: max-crossings, start: given, passes: 20}
  - ordering/max-crossings-node
remove: [refine/hyperedges]
