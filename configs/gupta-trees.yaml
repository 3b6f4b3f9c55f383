# Gupta's choice for trees: a depth-first start, then sifting of the nodes by falling crossings.
version: 1
phases:
  - cycles/greedy
  - layering/network-simplex
  - layering/wrap
  - dummies/insert
  - ordering/max-crossings-node: {start: dfs}
  - dummies/ports
  - ports/sort
  - routing/concentrate
  - placement/min-length
  - routing/splines
  - placement/pack
