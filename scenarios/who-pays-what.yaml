# Who wins, and what does each winner pay? Small enough to check by hand.
#
# The link has room for two of the three. Each winner pays the least bid with which it would
# still have won: the 30 that the loser offered. Change the 90 to anything above 30, and only
# the welfare changes. greedy1 stops early to keep a margin, so it has one winner, who pays 50.
topology:
  links:
    - {from: a, to: b, capacity: 2 Gbps}
max_demand: 1 Gbps
bidders:
  - {id: backup, terminals: [a, b], demand: 1 Gbps, value: 30}
  - {id: video, terminals: [a, b], demand: 1 Gbps, value: 50}
  - {id: trading, terminals: [a, b], demand: 1 Gbps, value: 90}
