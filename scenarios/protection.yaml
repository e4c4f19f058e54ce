# When does protection pay?
#
# Run it with `bidwidth sweep`. Leases are sold on day 0, and a year of fibre cuts follows. An
# unprotected lease is rerouted if there is room, and otherwise loses its whole value. A protected
# one holds a backup, and pays for it. Compare the two columns of losses as cuts become more common:
# protection pays off for a customer once the avoided loss exceeds the price of the backup. The
# network as a whole delivers less with it, since every backup takes room from another customer.
topology: ../topologies/nsfnet.yaml
direction: duplex
max_demand: 1 Gbps
mechanisms: [greedy1-fill]
rounds: 365
bidders:
  generate:
    load: 1
    demand: {uniform: [100, 1000]}
    value_per_mbps: {lognormal: [0, 0.75]}
    protected: 0.5
failures: {mttf: 1000, mttr: 0.5}     # in days, for each link
study:
  vary:
    bidders.generate.protected: [0, 0.5, 1]
    failures.mttf: [10000, 1000, 100]
  repeat: 10
