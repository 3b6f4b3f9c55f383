# For the largest graphs and the shortest waits.
version: 1
phases:
  - cycles/greedy
  - layering/network-simplex
  - dummies/insert
  - ordering/search: {effort: 0.15}
  - placement/min-length
  - routing/splines
  - placement/pack
