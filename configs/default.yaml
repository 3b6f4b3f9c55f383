# The pipeline that runs when none is named.
version: 1
phases:
  - cycles/greedy
  - layering/network-simplex
  - layering/wrap
  - dummies/insert
  - dummies/ports: {ends: feedback}
  - ordering/search: {layers: same-length}
  - routing/concentrate
  - dummies/ports
  - refine/hyperedges
  - ports/sort
  - placement/min-length
  - routing/splines
  - placement/pack
