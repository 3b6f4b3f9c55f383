# As few crossings as possible on the most crossed edge, even at the price of more in all. Barycenter
# gives the start, as Jeffries advises; MEC and her hill climbing then lower the bottleneck.
version: 1
phases:
  - cycles/greedy
  - layering/network-simplex
  - dummies/insert
  - ordering/sweep: {sorter: sorters/barycenter, schedule: max-crossings}
  - ordering/max-crossings-edge
  - ordering/sweep: {sorter: sorters/bshc, sides: two, start: given, objective: bottleneck}
  - placement/min-length
  - routing/splines
  - placement/pack
