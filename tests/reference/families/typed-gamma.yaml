# A special function in a formula.
name: typed-gamma
families:
  own:
    parameters: {shape: positive, scale: positive}
    cdf: pgamma(x / scale, shape)
model: {family: own}
strength: {data: ../../../examples/data/jute-10mm.csv}
stress: {data: ../../../examples/data/jute-20mm.csv}
methods: [mle]
