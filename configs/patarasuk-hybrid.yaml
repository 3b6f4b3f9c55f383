# Patarasuk's hybrid sweep: the best permutation of a layer of up to 6 vertices, the barycenter for a
# wider one, random ties in both, and 20 sweeps forgiven.
version: 1
phases:
  - cycles/greedy
  - layering/network-simplex
  - layering/wrap
  - dummies/insert
  - dummies/ports: {ends: feedback}
  - ordering/sweep:
      start: given
      forgiveness: 20
      sorter:
        sorters/hybrid:
          threshold: 6
          narrow: {sorters/permutation: {ties: random}}
          wide: {sorters/barycenter: {ties: random}}
  - routing/concentrate
  - dummies/ports
  - ports/sort
  - placement/min-length
  - routing/splines
  - placement/pack
