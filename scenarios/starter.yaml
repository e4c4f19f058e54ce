# A scenario to start from. Run it with:  bidwidth run scenario.yaml --out results

# A shipped network (abilene, nsfnet, dumbbell, fat-tree, single-link), a file of your own (YAML,
# GML, GraphML, SNDlib, REPETITA, JSON, CSV), or a generator: {generate: grid, rows: 4, columns: 4}.
topology: abilene
default_capacity: 10 Gbps     # for links whose file gives none
max_demand: 1 Gbps            # the public cap on one request
# B: 20                       # scales all capacities, so that the smallest is B x max_demand

mechanisms: [cspf, greedy1, greedy1-fill, fptas, greedy2, greedy3]   # see: bidwidth mechanisms
bound: true                   # also report an upper bound on the optimal welfare
reserve: 0                    # the minimum price per Mb/s
seed: 1
rounds: 20

# Or a list, [{id: a, terminals: [Seattle, Houston], demand: 400, value: 12}], or {file: bids.csv}.
bidders:
  generate:
    load: 2                   # twice what the network can carry; or `rate`, or `count`
    terminals: gravity        # or uniform, or matrix
    group_size: 2             # above 2, bidders are multicast groups
    demand: {uniform: [100 Mbps, 1 Gbps]}
    value_per_mbps: {lognormal: [0, 0.75]}
    duration: 1

# failures: {mttf: 200, mttr: 5}

# For `bidwidth sweep`:
# study:
#   vary: {B: [2, 5, 10, 20]}
#   repeat: 5
