# What does a day on a busy backbone look like, and what is foresight worth?
#
# Time is in hours, and each hour has eight auctions. Flows last 1.5 hours on average, so capacity
# sold now is unavailable for about twelve auctions. The evening has seven times as many bidders as
# the night. greedy1-adaptive learns what capacity will be worth later, and holds some back.
topology: ../topologies/abilene.yaml
default_capacity: 10 Gbps     # for a --topology whose file leaves capacities out
max_demand: 1 Gbps
mechanisms: [cspf, greedy1, greedy1-fill, greedy1-adaptive]
bound: true
round_length: 0.125
rounds: 192
bidders:
  generate:
    load: 2                   # over the day, bidders ask for twice what the network can carry
    profile: {period: 24, factors: [0.4, 0.25, 0.6, 1.1, 1.2, 1.3, 1.75, 1.4]}
    terminals: gravity
    demand: {uniform: [100 Mbps, 1 Gbps]}
    value_per_volume: {lognormal: [0, 0.75]}     # per Mb/s and hour
    duration: {exponential: 1.5}
