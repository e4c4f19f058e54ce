# How do the paper's three families compare as links grow, for paths and for trees?
#
# Run it with `bidwidth sweep`. greedy1 chooses its routes. fptas and greedy3 sell routes that were
# fixed before the bids. `load` keeps the bidders asking for twice what the network can carry.
topology: ../topologies/nsfnet.yaml
max_demand: 1 Gbps
mechanisms: [cspf, greedy1, greedy1-fill, fptas, greedy3, greedy3-fill]
bound: true
payments: false
bidders:
  generate:
    load: 2
    demand: {uniform: [100, 1000]}
    value_per_mbps: {lognormal: [0, 0.75]}
study:
  vary:
    bidders.generate.group_size: [2, 4]
    B: [2, 3, 5, 10, 20, 50, 100, 200]
  repeat: 10
