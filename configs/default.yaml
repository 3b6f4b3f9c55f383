# The pipeline that runs when none is named. A graph of up to 500 edges may have been adjusted by
# hand, so it starts from dot's arrangement, which the search leaves only to save crossings.
version: 1
phases:
  - cycles/greedy: {classic-up-to: 500}
  - layering/network-simplex: {classic-up-to: 500, clusters: fewer-crossings}
  - layering/partitions:
    when: partitions
  - layering/wrap:
    when: aspect
  - dummies/insert
  - ordering/keep-in-clusters:
    when: cluster-order
  - dummies/ports: {ends: feedback}
    when: orthogonal
  - ordering/classic: {up-to: 500}
  - ordering/search: {layers: tangled}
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
  - placement/shelves:
    when: pack-aspect
  - placement/pack:
    when: pack
  - placement/ratio:
    when: ratio
  - routing/border:
    when: nested
