# The pipeline that runs when none is named.
version: 1
phases:
  - cycles/greedy
  - layering/network-simplex
  - dummies/insert
  - ordering/search: {layers: same-length}
  - placement/min-length
  - routing/splines
  - placement/pack
