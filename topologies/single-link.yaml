# One link: an auction on it is a knapsack problem, and first come, first served is Erlang's model.
links:
  - {from: a, to: b, capacity: 10 Gbps}
