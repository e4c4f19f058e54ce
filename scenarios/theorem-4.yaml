# How near can Greedy-1 come to its guarantee?
#
# Run it with `bidwidth sweep`. Equal bids ask for the links of a star, and vcg proves the optimum.
# At B = 2 the first winner raises its link's price to the limit, and greedy1 stops. It then has
# 1 / 2m of the optimum on m links, and Theorem 4 promises 1 / 2em: only a factor e less.
topology:
  name: star
  links:
    - {from: hub, to: leaf1, capacity: 2 Gbps}
    - {from: hub, to: leaf2, capacity: 2 Gbps}
    - {from: hub, to: leaf3, capacity: 2 Gbps}
    - {from: hub, to: leaf4, capacity: 2 Gbps}
    - {from: hub, to: leaf5, capacity: 2 Gbps}
    - {from: hub, to: leaf6, capacity: 2 Gbps}
    - {from: hub, to: leaf7, capacity: 2 Gbps}
    - {from: hub, to: leaf8, capacity: 2 Gbps}
  demands:
    - {from: hub, to: leaf1, demand: 1 Gbps}
    - {from: hub, to: leaf2, demand: 1 Gbps}
    - {from: hub, to: leaf3, demand: 1 Gbps}
    - {from: hub, to: leaf4, demand: 1 Gbps}
    - {from: hub, to: leaf5, demand: 1 Gbps}
    - {from: hub, to: leaf6, demand: 1 Gbps}
    - {from: hub, to: leaf7, demand: 1 Gbps}
    - {from: hub, to: leaf8, demand: 1 Gbps}
max_demand: 1 Gbps
mechanisms: [vcg, greedy1, greedy1-fill]
payments: false
bidders:
  generate: {count: 400, terminals: matrix, demand: 1 Gbps, value: 1}
study:
  vary:
    B: [2, 3, 4, 6, 10, 20]
