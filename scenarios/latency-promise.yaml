# What does a latency promise cost?
#
# Run it with `bidwidth sweep`. Every bidder wants a route with at most `max_stretch` times the least
# possible delay, computed from the coordinates. At 1 only the fastest route will do, so nobody can
# avoid a full link. All sweep points have the same bidders, so the loss of welfare is the cost.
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
