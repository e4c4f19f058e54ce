# How do the paper's families of mechanisms compare on a busy backbone?
#
# Every round, bidders ask for about twice what Abilene can carry, and hold what they win until
# the next. cspf serves them as they come; the auctions serve those who value the links most.
topology: ../topologies/abilene.yaml
default_capacity: 10 Gbps     # for a --topology whose file leaves capacities out
max_demand: 1 Gbps
mechanisms: [cspf, greedy1, greedy1-fill, greedy2, greedy3, fptas]
bound: true
rounds: 100
bidders:
  generate:
    rate: 200                 # Poisson arrivals in a round
    terminals: gravity
    demand: {uniform: [100 Mbps, 1 Gbps]}
    value_per_mbps: {lognormal: [0, 0.75]}
    duration: 1
