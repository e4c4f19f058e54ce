# How much of the gain over first come, first served remains if the operator tunes cspf?
#
# The traffic is that of busy-day.yaml, with two classes. `tuned` has the best settings that a sweep
# found on seeds 101 to 110, and `by-class` the best without a price. The study uses other seeds.
topology: ../topologies/abilene.yaml
max_demand: 1 Gbps
mechanisms: [cspf, by-class, tuned, greedy1-fill, greedy1-adaptive, calendar-price, forecast-price]
parameters:
  by-class: {of: cspf, ties: least-fill, class_order: [gold], keep_free: {standard: 0.15}, max_detour: 1}
  tuned: {of: cspf, ties: least-fill, class_order: [gold], keep_free: {standard: 0.15}, max_detour: 2, price_per_volume: 0.5}
bound: true
round_length: 0.125
rounds: 192
forecast: {draws: 4}
classes:
  gold: {share: 0.2, value_per_volume: {lognormal: [1, 0.55]}}
  standard: {value_per_volume: {lognormal: [-0.25, 0.55]}}
bidders:
  generate:
    load: 2
    profile: {period: 24, factors: [0.4, 0.25, 0.6, 1.1, 1.2, 1.3, 1.75, 1.4]}
    terminals: gravity
    demand: {uniform: [100 Mbps, 1 Gbps]}
    duration: {exponential: 1.5}
study: {repeat: 10, baseline: tuned}
