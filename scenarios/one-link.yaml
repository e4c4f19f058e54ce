# multi-unit: who should get a 100 Gb/s wavelength's capacity, and how close to VCG is the price?
market: multi-unit
supply: 100 Gbps
epsilon: 0.05
mechanisms: [fptas, vcg, max-greedy]
bidders:
  - {id: cloud, quantity: 60 Gbps, value: 540}
  - {id: video, quantity: 50 Gbps, value: 430}
  - {id: campus, quantity: 25 Gbps, value: 240}
  - {id: bank, quantity: 10 Gbps, value: 160}
  - {id: games, quantity: 15 Gbps, value: 110}
  - {id: backup, quantity: 40 Gbps, value: 150}
