# procurement: from which carriers should we buy 100 Gb/s of transit, and what must they be paid?
market: procurement
need: 100 Gbps
epsilon: 0.05
mechanisms: [fptas, vcg]
bidders:
  - {id: north, quantity: 40 Gbps, cost: 310}
  - {id: south, quantity: 60 Gbps, cost: 520}
  - {id: coast, quantity: 100 Gbps, cost: 990}
  - {id: metro, quantity: 20 Gbps, cost: 140}
  - {id: rural, quantity: 40 Gbps, cost: 365}
  - {id: exchange, quantity: 10 Gbps, cost: 45}
