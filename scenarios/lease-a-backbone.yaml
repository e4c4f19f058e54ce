# constrained-tree: which of NSFNET's links connect all sites most cheaply, with a bound on the
# total length of fibre? Each link is a supplier with a drawn length and cost.
market: constrained-tree
max_length: 650
max_cost: 200                 # public: the most that we pay for one link
mechanisms: [fptas, vcg]
bidders:
  generate:
    topology: ../topologies/nsfnet.yaml
    length: {uniform: [10, 100]}
    cost: {uniform: [10, 60]}
