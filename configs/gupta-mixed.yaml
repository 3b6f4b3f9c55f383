# Gupta's mixed heuristic, his choice for dags: 20 passes of two-sided barycenter over the layers by
# falling crossings, then sifting of the nodes by falling crossings.
version: 1
phases:
  - cycles/greedy
  - layering/network-simplex
  - layering/wrap
  - dummies/insert
  - ordering/sweep: {sorter: sorters/barycenter, schedule: max-crossings, start: given, passes: 20}
  - ordering/max-crossings-node
  - dummies/ports
  - ports/sort
  - routing/concentrate
  - placement/min-length
  - routing/splines
  - placement/pack
