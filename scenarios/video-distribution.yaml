# How much more video does a backbone carry on trees than on one stream for each receiver?
#
# Each channel goes from its source to several cities, and a tree loads each of its links once.
# `bidwidth sweep` compares that with the same receivers bidding alone, each for its share of the value.
topology: ../topologies/nsfnet.yaml
max_demand: 800 Mbps
steiner: mehlhorn
rounds: 10
bidders:
  generate:
    rate: 80                  # channels in a round
    group_size: {uniform: [4, 9]}
    demand: {choice: {200 Mbps: 3, 400 Mbps: 2, 800 Mbps: 1}}
    value_per_mbps: {lognormal: [1.5, 0.5]}
    duration: 1
study:
  vary: {split_groups: [false, true]}
  repeat: 3
