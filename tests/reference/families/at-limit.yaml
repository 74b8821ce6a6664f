# Tails lighter than any Lomax: the likelihood rises toward the exponential.
name: at-limit
model:
  family: lomax
  shared: [scale]
strength: {data: ../../../examples/data/jute-10mm.csv}
stress: {data: ../../../examples/data/jute-20mm.csv}
methods: [mle]
