# For two layers of which one is fixed, as in a PACE .gr file: the fewest crossings, if a proof takes
# less than about ten seconds. --stats tells. Other graphs get a few sweeps, each layer solved exactly.
version: 1
phases:
  - cycles/greedy
  - layering/network-simplex
  - dummies/insert
  - ordering/sweep:
      start: given
      forgiveness: 2
      passes: 8
      sorter: sorters/exact
  - placement/min-length
  - routing/splines
