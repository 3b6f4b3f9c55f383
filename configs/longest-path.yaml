# The fewest layers. Every node stands as high as its edges allow, so sources line up on top, as the
# first steps of a build do. Edges are longer and layers wider than with the default.
version: 1
extends: default
use:
  - cycles/depth-first
  - layering/longest-path: {from: sources}  # `sinks` lines the sinks up at the bottom instead
set:
  ordering/search: {layers: keep}
