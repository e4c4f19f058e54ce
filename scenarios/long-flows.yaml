# What happens when flows outlive their round?
#
# Each auction sells only what earlier winners have left. greedy1 stops as soon as one link is
# nearly full, and one nearly always is; greedy1-fill carries on. Neither saves room for better
# bids to come, which is what a reserve price is for: compare with --set reserve=0.
topology: ../topologies/nsfnet.yaml
max_demand: 500 Mbps
reserve: 0.8                  # for each Mb/s
rounds: 200
bidders:
  generate:
    load: 2                   # twice what the network can carry
    demand: {choice: {50 Mbps: 5, 200 Mbps: 3, 500 Mbps: 2}}
    value_per_mbps: {lognormal: [0, 0.75]}
    duration: {exponential: 10}
    patience: 2
