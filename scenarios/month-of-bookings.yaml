# How much does first come, first served lose on a month of bookings?
#
# The log is synthetic. It has circuits with a start and an end, and pausable bulk transfers with a
# size and a deadline. Each request is decided within the hour. The log has no values, so each class
# sets one, per Mb/s and hour. With --out, the report shows each link's calendar.
topology: ../topologies/abilene.yaml
max_demand: 5 Gbps
mechanisms: [cspf, greedy1-fill, calendar-price]
bound: true
time_origin: 2031-05-01 08:00     # the first auction; without it and `rounds`, requests are answered at once
rounds: 856                       # until 6 June, when all bookings have ended
classes:
  gold: {value_per_volume: 6}
  standard: {value_per_volume: 2}
  bulk: {value_per_volume: 0.5}
bidders: {file: month-of-bookings.csv}
