# dot's arrangement and nothing else: its layers and its order, at any size, with sugi's finish.
version: 1
extends: default
remove: [ordering/search, refine/hyperedges]
set:
  cycles/greedy: {classic-up-to: 1000000000}
  layering/network-simplex: {classic-up-to: 1000000000, clusters: rigid}
  ordering/classic: {up-to: 1000000000}
