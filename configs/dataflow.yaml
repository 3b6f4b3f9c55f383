# Orthogonal diagrams with ports; ELK JSON gets it unless another is named. With DOT, add
# splines=ortho. A feedback edge costs four bends, so cycles are cut wherever that takes the fewest
# edges, and nodes may change layers to save a crossing.
version: 1
extends: default
use: [ordering/search]
set:
  layering/network-simplex: {classic-up-to: 0}
  cycles/greedy: {from-entry: false}
  ordering/search: {layers: any}
