# sugi --plugin-dir out --pipeline pipeline.yaml -Tsvg example.gv
version: 1
phases:
  - cycles/greedy
  - layering/network-simplex
  - example/sinks-last
  - dummies/insert
  - ordering/sweep: {sorter: example/trimmed-mean}
  - placement/min-length
  - routing/splines
