# The fewest crossings: a long search that also moves nodes between layers.
version: 1
phases:
  - cycles/greedy
  - layering/network-simplex
  - layering/wrap
  - dummies/insert
  - dummies/ports: {ends: feedback}
  - ordering/search: {effort: 60, layers: any}
  - routing/concentrate
  - dummies/ports
  - refine/hyperedges
  - ports/sort
  - placement/min-length
  - routing/splines: {effort: 5}
  - placement/pack
