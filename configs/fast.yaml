# For the largest graphs and the shortest waits.
version: 1
extends: default
remove: [refine/hyperedges]
set:
  ordering/search: {effort: 0.15, layers: keep}
  placement/min-length: {effort: 0.3}
  routing/splines: {effort: 0.3}
