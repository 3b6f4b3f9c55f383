# The pipeline that runs when none is named.
version: 1
phases:
  - cycles/greedy
  - layering/network-simplex
  - layering/wrap
  - dummies/insert
  - ordering/search: {layers: same-length}
  - dummies/ports
  - ports/sort
  - routing/concentrate
  - placement/min-length
  - routing/splines
  - placement/pack
