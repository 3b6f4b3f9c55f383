# sugi --plugin-dir out --pipeline pipeline.yaml -Tsvg example.gv
version: 1
extends: default
after:
  layering/network-simplex: [example/sinks-last]
use:
  - ordering/sweep: {sorter: example/trimmed-mean}
