# How close does Greedy-1 come to filling a data centre, and how does that depend on B?
#
# One auction on a generated fat tree, where hosts have many equally short routes.
# Try --set B=2 and --set B=40: `load` keeps the ratio of demand to capacity the same.
topology: {generate: fat-tree, k: 4, capacity: 10 Gbps}
max_demand: 1 Gbps
B: 10
bidders:
  generate:
    load: 2
    terminals: gravity        # hosts have weight, switches none
    demand: {uniform: [100, 1000]}
    value_per_mbps: {lognormal: [0, 0.75]}
