# Three hosts on each side of one bottleneck. With `terminals: gravity` only the hosts bid.
geographic: false   # the positions are only a drawing
nodes:
  - {id: left, lon: 1, lat: 1, weight: 0}
  - {id: right, lon: 2, lat: 1, weight: 0}
  - {id: left0, lon: 0, lat: 0, weight: 1}
  - {id: left1, lon: 0, lat: 1, weight: 1}
  - {id: left2, lon: 0, lat: 2, weight: 1}
  - {id: right0, lon: 3, lat: 0, weight: 1}
  - {id: right1, lon: 3, lat: 1, weight: 1}
  - {id: right2, lon: 3, lat: 2, weight: 1}
links:
  - {from: left, to: right, capacity: 10 Gbps, id: bottleneck}
  - {from: left0, to: left, capacity: 40 Gbps}
  - {from: left1, to: left, capacity: 40 Gbps}
  - {from: left2, to: left, capacity: 40 Gbps}
  - {from: right0, to: right, capacity: 40 Gbps}
  - {from: right1, to: right, capacity: 40 Gbps}
  - {from: right2, to: right, capacity: 40 Gbps}
