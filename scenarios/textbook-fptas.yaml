# Why does the paper need Figure 2? Run `bidwidth audit` on this.
#
# The textbook FPTAS rounds values to a step set by the largest. If `large` raises its bid from 100 to 101,
# the two small bids beside it round down, and it loses. So no price could make it truthful.
market: multi-unit
supply: 10
epsilon: 0.5
mechanisms: [textbook-fptas, fptas]
bidders:
  - {id: large, quantity: 8, value: 100}
  - {id: small, quantity: 1, value: 20}
  - {id: other-small, quantity: 1, value: 20}
  - {id: half, quantity: 5, value: 79}
  - {id: other-half, quantity: 5, value: 69}
