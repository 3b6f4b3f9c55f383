# The first release did this work outside the chain, so files written for it lack these steps. One
# is added at the end of a chain that does not name it, if the graph asks and no other step serves.
- placement/ratio:
  when: ratio
- routing/border:
  when: nested
