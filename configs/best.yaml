# The fewest crossings: a long search that also moves nodes between layers.
version: 1
phases:
  - cycles/greedy
  - layering/network-simplex
  - dummies/insert
  - ordering/search: {effort: 60, layers: any}
  - placement/min-length
  - routing/splines
  - placement/pack
