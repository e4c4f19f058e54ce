# tardiness: the link is overbooked. Whom should we pay to take a transfer late? Times are in hours.
market: tardiness
mechanisms: [fptas, vcg]
bidders:
  - {id: ledger, time: 1, deadline: 2, cost: 60}
  - {id: weather, time: 2, deadline: 3, cost: 75}
  - {id: genome, time: 4, deadline: 6, cost: 110}
  - {id: mirror, time: 1.5, deadline: 4, cost: 30}
  - {id: telescope, time: 3, deadline: 8, cost: 95}
  - {id: archive, time: 2.5, deadline: 8, cost: 40}
