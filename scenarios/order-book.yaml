# Which of the orders in a spreadsheet should be taken?
#
# All of them cross the dumbbell's 10 Gb/s bottleneck. With --out, bids.csv gives each winner's
# route and payment, and each loser's reason.
topology: ../topologies/dumbbell.yaml
max_demand: 4 Gbps
rounds: 3
bidders: {file: order-book.csv}
