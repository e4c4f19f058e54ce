# How does Greedy-1 choose? docs/concepts.md works this auction by hand.
#
# Run it with `bidwidth explain`. Ann bids the most, but needs both links, and so is served third.
topology:
  name: line
  links:
    - {id: west, from: A, to: B, capacity: 3}
    - {id: east, from: B, to: C, capacity: 3}
max_demand: 1
mechanisms: [greedy1, greedy1-fill]
bidders:
  - {id: ann, terminals: [A, C], demand: 1, value: 12}
  - {id: bob, terminals: [A, B], demand: 1, value: 8}
  - {id: cyd, terminals: [B, C], demand: 1, value: 5}
  - {id: dan, terminals: [A, B], demand: 1, value: 3}
