# The pipeline that runs when none is named.
version: 1
phases:
  - cycles/greedy
  - layering/network-simplex
  - layering/wrap:
    when: aspect
  - dummies/insert
  - dummies/ports: {ends: feedback}
    when: orthogonal
  - ordering/search: {layers: same-length}
  - routing/concentrate:
    when: [concentrate, orthogonal]
  - dummies/ports:
    when: orthogonal
  - refine/hyperedges:
    when: orthogonal
  - ports/sort:
    when: [orthogonal, free-ports]
  - placement/min-length
  - routing/splines
  - placement/pack:
    when: pack
