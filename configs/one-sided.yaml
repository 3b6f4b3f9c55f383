# For two layers of which one is fixed, as in a PACE .gr file: an iterated local search that takes up
# to about two seconds. Other graphs get a few sweeps with it.
version: 1
phases:
  - cycles/greedy
  - layering/network-simplex
  - dummies/insert
  - ordering/sweep:
      start: given
      forgiveness: 2
      passes: 8
      sorter: sorters/iterated-local-search
  - placement/min-length
  - routing/splines
