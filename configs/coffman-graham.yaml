# A narrow drawing: no layer has more than `width` nodes. Edges that pass a layer do not count.
# Change the bound with --set layering/coffman-graham.width=5.
version: 1
extends: default
use:
  - layering/coffman-graham: {width: 8}
remove: [layering/partitions, layering/wrap]
set:
  ordering/search: {layers: keep}
