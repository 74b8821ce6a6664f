# Fifty fibres of each length, not shifted.
name: carbon-rayleigh
seed: 1
model:
  family: rayleigh
  shared: [location]
strength: {data: ../../../examples/data/carbon-20mm-middle50.csv}
stress: {data: ../../../examples/data/carbon-10mm-middle50.csv}
methods: [mle, logit, profile, bayes]
