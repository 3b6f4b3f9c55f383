# Orthogonal diagrams with ports; ELK JSON gets it unless another is named. With DOT, add
# splines=ortho. A feedback edge costs four bends, so cycles are cut wherever that takes the fewest
# edges, and nodes may change layers to save a crossing.
version: 1
phases:
  - cycles/greedy: {from_entry: false}
  - layering/network-simplex
  - layering/wrap
  - dummies/insert
  - dummies/ports: {ends: feedback}
  - ordering/search: {layers: any}
  - routing/concentrate
  - dummies/ports
  - refine/hyperedges
  - ports/sort
  - placement/min-length
  - routing/splines
  - placement/pack
