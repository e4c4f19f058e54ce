# The question of tuned-baseline.yaml, for circuits that are booked ahead.
#
# The traffic is that of worth-of-a-forecast.yaml, with two classes. The variants of cspf were tuned
# in the same way, on seeds 101 to 110.
topology: ../topologies/abilene.yaml
max_demand: 1 Gbps
mechanisms: [cspf, by-class, tuned, greedy1-fill, calendar-price, forecast-price]
parameters:
  by-class: {of: cspf, ties: least-fill, class_order: [gold], keep_free: {standard: 0.2}, max_detour: 0}
  tuned: {of: cspf, ties: least-fill, class_order: [gold], keep_free: {standard: 0.1}, max_detour: 1, price_per_volume: 0.6}
bound: true
rounds: 96
forecast: {draws: 4}
classes:
  gold: {share: 0.2, value_per_volume: {lognormal: [1, 0.55]}}
  standard: {value_per_volume: {lognormal: [-0.25, 0.55]}}
bidders:
  generate:
    load: 1.3
    profile: {period: 24, factors: [0.2, 0.4, 1.2, 2.2, 1.5, 0.5]}
    demand: {uniform: [100 Mbps, 1 Gbps]}
    duration: {choice: [1, 2, 4, 8]}
    lead: {choice: [2, 24]}
study: {repeat: 10, baseline: tuned}
