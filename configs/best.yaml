# The fewest crossings: a long search that also moves nodes between layers.
version: 1
phases:
  - cycles/greedy
  - layering/network-simplex
  - layering/wrap
  - dummies/insert
  - ordering/search: {effort: 60, layers: any}
  - dummies/ports
  - ports/sort
  - routing/concentrate
  - placement/min-length
  - routing/splines
  - placement/pack
