# The fewest crossings: a long search that also moves nodes between layers.
version: 1
extends: default
set:
  ordering/search: {effort: 60, layers: any}
  routing/splines: {effort: 5}
