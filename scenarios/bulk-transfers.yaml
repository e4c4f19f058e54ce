# scheduling: which bulk transfers should get the night's idle link? Times are in hours.
#
# A transfer is delivered at its deadline, even if it ends sooner, so misreporting one gains nothing.
market: scheduling
mechanisms: [fptas, vcg]
bidders:
  - {id: ledger, time: 1, deadline: 2, value: 60}
  - {id: weather, time: 2, deadline: 3, value: 75}
  - {id: genome, time: 4, deadline: 6, value: 110}
  - {id: mirror, time: 1.5, deadline: 4, value: 30}
  - {id: telescope, time: 3, deadline: 8, value: 95}
  - {id: archive, time: 2.5, deadline: 8, value: 40}
