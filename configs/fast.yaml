# For the largest graphs and the shortest waits.
version: 1
phases:
  - cycles/greedy
  - layering/network-simplex
  - layering/wrap
  - dummies/insert
  - dummies/ports: {ends: feedback}
  - ordering/search: {effort: 0.15}
  - routing/concentrate
  - dummies/ports
  - ports/sort
  - placement/min-length: {effort: 0.3}
  - routing/splines: {effort: 0.3}
  - placement/pack
