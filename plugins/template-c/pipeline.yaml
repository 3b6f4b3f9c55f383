# sugi --plugin-dir out --pipeline pipeline.yaml -Tsvg graph.gv
version: 1
extends: default
use:
  - plain/stretch: {factor: 2}
