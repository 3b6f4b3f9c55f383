# As few crossings as possible on the most crossed edge, even at the price of more in all. Jeffries
# advises a start with few crossings; MEC and her hill climbing then lower the bottleneck.
version: 1
phases:
  - cycles/greedy
  - layering/network-simplex
  - layering/wrap
  - dummies/insert
  - dummies/ports: {ends: feedback}
  - ordering/search: {layers: same-length}
  - ordering/max-crossings-edge
  - ordering/sweep: {sorter: sorters/bshc, sides: two, start: given, objective: bottleneck}
  - routing/concentrate
  - dummies/ports
  - ports/sort
  - placement/min-length
  - routing/splines
  - placement/pack
