# For two layers of which one is fixed, as in a PACE .gr file: the fewest crossings, if a proof takes
# less than about ten seconds. --stats tells. Other graphs get a few sweeps, each layer solved exactly.
version: 1
extends: one-sided
set:
  ordering/sweep: {sorter: sorters/exact}
