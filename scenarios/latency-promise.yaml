# What does a latency promise cost?
#
# Run it with `bidwidth sweep`. Every bidder wants a route with at most so many times the least
# possible delay, which follows from the map. At 1 only the quickest route will do, so nobody can
# go round a full link. All points meet the same bidders, so welfare shows the promise's price.
topology: ../topologies/nsfnet.yaml
direction: duplex
max_demand: 1 Gbps
mechanisms: [cspf, greedy1-fill, clock]
bound: true
bidders:
  generate:
    load: 1.2
    demand: {uniform: [100, 1000]}
    value_per_mbps: {lognormal: [0, 0.75]}
    max_stretch: 1.3
study:
  vary:
    bidders.generate.max_stretch: [1, 1.1, 1.25, 1.5, 2, 3]
  repeat: 5
