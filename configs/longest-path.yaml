# The fewest layers. Every node stands as high as its edges allow, so sources line up on top, as the
# first steps of a build do. Edges are longer and layers wider than with the default.
version: 1
phases:
  - cycles/depth-first
  - layering/longest-path: {from: sources}  # `sinks` lines the sinks up at the bottom instead
  - layering/wrap
  - dummies/insert
  - dummies/ports: {ends: feedback}
  - ordering/search
  - routing/concentrate
  - dummies/ports
  - refine/hyperedges
  - ports/sort
  - placement/min-length
  - routing/splines
  - placement/pack
