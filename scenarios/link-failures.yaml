# How much of what was sold do failures destroy?
#
# One link is cut for ten rounds, and every link also fails now and then. A fuller network earns
# more, but has less room to reroute. With --out, disruptions.csv lists every flow that was hit.
topology: ../topologies/abilene.yaml
max_demand: 500 Mbps
rounds: 100
bidders:
  generate:
    load: 0.8
    terminals: gravity
    demand: {uniform: [50, 500]}
    value_per_mbps: {pareto: [1, 2.5]}
    duration: {exponential: 8}
events:
  - {time: 40, fail: 5}       # Denver to Kansas City: a link's default id is its position
  - {time: 50, repair: 5}
failures: {mttf: 300, mttr: 4}
