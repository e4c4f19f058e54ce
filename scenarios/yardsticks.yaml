# How much do the fast mechanisms give up against the exact optimum?
#
# Small enough for vcg, which solves an integer program for the winners and one for each payment.
topology: ../topologies/abilene.yaml
max_demand: 1 Gbps
B: 2
mechanisms: [vcg, rounding, greedy1-fill, greedy1-packing, greedy3-fill, posted-price, learned-price]
bound: true
bidders:
  generate:
    count: 12
    demand: {uniform: [500, 1000]}
    value_per_mbps: {lognormal: [0, 0.75]}
