# combinatorial: who should get the wavelengths on six spans of fibre, when each bidder needs one
# on every span of its own route? For a CATS file, use bidders: {file: ...} and supply: N.
market: combinatorial
goods: {a: 8, b: 8, c: 6, d: 6, e: 8, f: 10}
mechanisms: [greedy2, greedy3, greedy3-fill, vcg, rounding]
bound: true
bidders:
  generate:
    count: 40
    bundle_size: {uniform: [1, 4]}
    value_per_unit: {lognormal: [2, 0.5]}
