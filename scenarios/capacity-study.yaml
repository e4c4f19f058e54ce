# How does Greedy-1 approach the bound as links grow, and what does fill recover while they are small?
#
# Run it with `bidwidth sweep`. `load` keeps the bidders asking for twice what the network can
# carry, whatever B is. Only welfare is wanted, so payments are skipped.
topology: ../topologies/nsfnet.yaml
max_demand: 1 Gbps
mechanisms: [cspf, greedy1, greedy1-fill, learned-price]
bound: true
payments: false
bidders:
  generate:
    load: 2
    demand: {uniform: [100, 1000]}
    value_per_mbps: {lognormal: [0, 0.75]}
study:
  vary:
    B: [2, 3, 5, 10, 20, 50, 100, 200]
  repeat: 10
