# A narrow drawing: no layer has more than `width` nodes. Edges that pass a layer do not count.
# Change the bound with --set layering/coffman-graham.width=5.
version: 1
phases:
  - cycles/greedy
  - layering/coffman-graham: {width: 8}
  - dummies/insert
  - dummies/ports: {ends: feedback}
  - ordering/search
  - routing/concentrate
  - dummies/ports
  - refine/hyperedges
  - ports/sort
  - placement/min-length
  - routing/splines
  - placement/pack
