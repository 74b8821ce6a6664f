# Spacings, and four distances from the empirical distribution.
name: distances
model:
  family: weibull
  shared: [shape]
strength: {data: ../../../examples/data/carbon-20mm.csv}
stress: {data: ../../../examples/data/carbon-10mm.csv}
methods: [mps, ls, wls, cvm, ad]
