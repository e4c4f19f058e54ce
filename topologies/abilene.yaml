# Abilene, the Internet2 backbone, in 2005: 11 routers and 14 OC-192 links, here at 10 Gb/s.
# Links as in the Internet Topology Zoo (Knight, Nguyen, Falkner, Bowden and Roughan).
nodes:
  - {id: Seattle, lon: -122.3, lat: 47.6}
  - {id: Sunnyvale, lon: -122.0, lat: 37.4}
  - {id: LosAngeles, lon: -118.2, lat: 34.1}
  - {id: Denver, lon: -105.0, lat: 39.7}
  - {id: KansasCity, lon: -94.6, lat: 39.1}
  - {id: Houston, lon: -95.4, lat: 29.8}
  - {id: Chicago, lon: -87.6, lat: 41.9}
  - {id: Indianapolis, lon: -86.2, lat: 39.8}
  - {id: Atlanta, lon: -84.4, lat: 33.7}
  - {id: Washington, lon: -77.0, lat: 38.9}
  - {id: NewYork, lon: -74.0, lat: 40.7}
links:
  - {from: Seattle, to: Sunnyvale, capacity: 10 Gbps}
  - {from: Seattle, to: Denver, capacity: 10 Gbps}
  - {from: Sunnyvale, to: LosAngeles, capacity: 10 Gbps}
  - {from: Sunnyvale, to: Denver, capacity: 10 Gbps}
  - {from: LosAngeles, to: Houston, capacity: 10 Gbps}
  - {from: Denver, to: KansasCity, capacity: 10 Gbps}
  - {from: KansasCity, to: Houston, capacity: 10 Gbps}
  - {from: KansasCity, to: Indianapolis, capacity: 10 Gbps}
  - {from: Houston, to: Atlanta, capacity: 10 Gbps}
  - {from: Chicago, to: Indianapolis, capacity: 10 Gbps}
  - {from: Chicago, to: NewYork, capacity: 10 Gbps}
  - {from: Indianapolis, to: Atlanta, capacity: 10 Gbps}
  - {from: Atlanta, to: Washington, capacity: 10 Gbps}
  - {from: Washington, to: NewYork, capacity: 10 Gbps}
