# Layers as rings round a centre, with edges that may wind either way (Bachmaier and Forster, 2006).
# Edges point outward, unless the graph is undirected, has a `root`, or its nodes have a `ring`.
version: 1
extends: default
remove: [layering/partitions, layering/wrap, dummies/ports, routing/concentrate, refine/hyperedges,
         ports/sort, placement/shelves, placement/pack]
after:
  # Any layering works. Two that suit rings:
  #   layering/longest-path: {from: sinks}                 all sinks on the outermost ring
  #   layering/coffman-graham: {width: 6, growing: true}   at most 6 i nodes on ring i
  layering/network-simplex: [layering/rings]
  # Sifting wraps the search's order round the centre, and also tries barycenter starts of its own.
  # For speed, put radial/barycenter or radial/median in place of both.
  ordering/search: [radial/sifting, radial/rotate]
replace:
  placement/min-length: radial/place
  routing/splines: [radial/spirals, radial/tighten]
use: [ordering/search]  # and no other ordering
set:
  cycles/greedy: {classic-up-to: 0}
  layering/network-simplex: {balance: false, classic-up-to: 0}
  ordering/search: {layers: keep}
