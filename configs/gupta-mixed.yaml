# Gupta's mixed heuristic, his choice for dags: 20 passes of two-sided barycenter over the layers by
# falling crossings, then sifting of the nodes by falling crossings.
version: 1
phases:
  - cycles/greedy
  - layering/network-simplex
  - layering/wrap
  - dummies/insert
  - dummies/ports: {ends: feedback}
  - ordering/sweep: {sorter: sorters/barycenter, schedule: max-crossings, start: given, passes: 20}
  - ordering/max-crossings-node
  - routing/concentrate
  - dummies/ports
  - ports/sort
  - placement/min-length
  - routing/splines
  - placement/pack
