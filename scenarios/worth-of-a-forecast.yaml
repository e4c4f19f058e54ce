# What is a forecast worth?
#
# Time is in hours. Circuits are booked a few hours or a whole day ahead, and demand for the
# afternoon far exceeds that for the night. cspf serves whoever books first. calendar-price learns its
# prices as it goes, and forecast-price plans from four other samples of the same traffic.
topology: ../topologies/abilene.yaml
max_demand: 1 Gbps
mechanisms: [cspf, greedy1-fill, calendar-price, forecast-price]
bound: true
rounds: 96
forecast: {draws: 4}
bidders:
  generate:
    load: 1.3
    profile: {period: 24, factors: [0.2, 0.4, 1.2, 2.2, 1.5, 0.5]}
    demand: {uniform: [100 Mbps, 1 Gbps]}
    value_per_volume: {lognormal: [0, 0.75]}     # per Mb/s and hour
    duration: {choice: [1, 2, 4, 8]}
    lead: {choice: [2, 24]}
