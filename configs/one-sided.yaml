# For two layers of which one is fixed, as in a PACE .gr file: an iterated local search that takes up
# to about two seconds. Other graphs get a few sweeps with it.
version: 1
extends: default
use:
  - ordering/sweep: {start: given, forgiveness: 2, passes: 8, sorter: sorters/iterated-local-search}
remove: [refine/hyperedges]
