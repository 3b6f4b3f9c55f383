# Patarasuk's hybrid sweep: the best permutation of a layer of up to 6 vertices, the barycenter for a
# wider one, random ties in both, and 20 sweeps forgiven.
version: 1
extends: default
use:
  - ordering/sweep:
      start: given
      forgiveness: 20
      sorter:
        sorters/hybrid:
          threshold: 6
          narrow: {sorters/permutation: {ties: random}}
          wide: {sorters/barycenter: {ties: random}}
remove: [refine/hyperedges]
