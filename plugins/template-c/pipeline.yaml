# sugi --plugin-dir out --pipeline pipeline.yaml -Tsvg graph.gv
version: 1
phases:
  - cycles/greedy
  - layering/network-simplex
  - plain/stretch: {factor: 2}
  - dummies/insert
  - ordering/search
  - placement/min-length
  - routing/splines
