# Gupta's choice for trees: a depth-first start, then sifting of the nodes by falling crossings.
version: 1
phases:
  - cycles/greedy
  - layering/network-simplex
  - layering/wrap
  - dummies/insert
  - dummies/ports: {ends: feedback}
  - ordering/max-crossings-node: {start: dfs}
  - routing/concentrate
  - dummies/ports
  - ports/sort
  - placement/min-length
  - routing/splines
  - placement/pack
