# assignment: which customers should go on which of two uplinks? A customer needs more capacity
# on the radio link than on the fibre, and the studio cannot use the radio link.
market: assignment
bins: {fibre: 1000, radio: 600}
depth: 3
mechanisms: [gap-ptas, vcg]
bidders:
  - {id: hospital, value: 95, sizes: {fibre: 400, radio: 550}}
  - {id: school, value: 40, sizes: {fibre: 200, radio: 260}}
  - {id: studio, value: 88, sizes: {fibre: 500}}
  - {id: hotel, value: 52, sizes: {fibre: 300, radio: 330}}
  - {id: harbour, value: 47, sizes: {fibre: 250, radio: 300}}
  - {id: library, value: 15, sizes: {fibre: 100, radio: 140}}
  - {id: factory, value: 61, sizes: {fibre: 350, radio: 480}}
