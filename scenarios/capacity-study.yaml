# How does Greedy-1 approach the bound as B grows, and how much does greedy1-fill add at small B?
#
# Run it with `bidwidth sweep`. `load` keeps the bidders asking for twice what the network can
# carry, whatever B is. Beyond 100 winners, revenue is estimated from that many exact payments.
topology: ../topologies/nsfnet.yaml
max_demand: 1 Gbps
mechanisms: [cspf, greedy1, greedy1-fill, clock, learned-price]
bound: true
sample_payments: 100
bidders:
  generate:
    load: 2
    demand: {uniform: [100, 1000]}
    value_per_mbps: {lognormal: [0, 0.75]}
study:
  vary:
    B: [2, 3, 5, 10, 20, 50, 100, 200, 500, 1000]
  repeat: 10
