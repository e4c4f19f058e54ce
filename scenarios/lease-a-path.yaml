# constrained-path: which fibres should we lease from London to Frankfurt, within 9 ms?
#
# The cheapest way, through Paris and Strasbourg, is too slow.
market: constrained-path
source: London
target: Frankfurt
max_length: 9
mechanisms: [fptas, vcg]
bidders:
  - {id: channel, from: London, to: Paris, length: 4.2, cost: 20}
  - {id: north-sea, from: London, to: Amsterdam, length: 3.9, cost: 34}
  - {id: strait, from: London, to: Brussels, length: 3.6, cost: 31}
  - {id: lorraine, from: Paris, to: Strasbourg, length: 4.0, cost: 12}
  - {id: upper-rhine, from: Strasbourg, to: Frankfurt, length: 2.1, cost: 9}
  - {id: lower-rhine, from: Amsterdam, to: Frankfurt, length: 3.8, cost: 25}
  - {id: ardennes, from: Brussels, to: Frankfurt, length: 3.5, cost: 36}
  - {id: lowlands, from: Brussels, to: Amsterdam, length: 1.5, cost: 2}
