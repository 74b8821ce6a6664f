# A shape known for the strength alone.
name: known-on-one-side
model:
  family: weibull
  known: {strength.shape: 5}
strength: {data: ../../../examples/data/carbon-20mm.csv}
stress: {data: ../../../examples/data/carbon-10mm.csv}
methods: [mle, profile]
