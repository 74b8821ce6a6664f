# A support that starts at a parameter.
name: typed-pareto
families:
  own:
    parameters: {low: positive, a: positive}
    survival: (low / x)^a
    support: [low, inf]
model:
  family: own
  shared: [low]
strength: {data: ../../../examples/data/jute-10mm.csv}
stress: {data: ../../../examples/data/jute-20mm.csv}
methods: [mle]
