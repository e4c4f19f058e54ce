# When does protection pay?
#
# Run it with `bidwidth sweep`. A protected flow holds a backup route, so it takes more than twice
# the room, but it outlives a cut. An unprotected one is rerouted only if room is left. The sweep
# protects no flow or all of them, while the mean time between one link's failures falls.
topology: ../topologies/nsfnet.yaml
direction: duplex
max_demand: 1 Gbps
mechanisms: [cspf, greedy1-adaptive]
rounds: 120
warmup: 20
payments: false
bidders:
  generate:
    load: 0.5
    demand: {uniform: [100, 1000]}
    value_per_volume: {lognormal: [0, 0.75]}
    duration: {exponential: 15}
    protected: 0.5
failures: {mttf: 100, mttr: 2}
study:
  vary:
    bidders.generate.protected: [0, 1]
    failures.mttf: [1000, 300, 100, 30]
  repeat: 5
