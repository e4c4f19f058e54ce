# Does the simulator agree with queueing theory?
#
# Ten circuits are offered 8 erlangs. Erlang's B formula says that 12.2% of calls are blocked,
# so about 87.8% should be accepted, and the link should be 70.3% full.
topology: ../topologies/single-link.yaml
mechanisms: [cspf]
round_length: 0               # decide at each arrival
rounds: 100000
bidders:
  generate:
    rate: 4
    demand: 1 Gbps
    duration: {exponential: 2}
