# AMLE, profile and Bayes under the default prior.
name: carbon-hybrid-1
seed: 1
model:
  family: weibull
  shared: [shape]
strength:
  data: ../../../examples/data/carbon-20mm.csv
  plan: {units: 69, failures: 45, maxTime: 2.5}
  shift: -0.75
stress:
  data: ../../../examples/data/carbon-10mm.csv
  plan: {units: 63, failures: 40, maxTime: 2.5}
  shift: -0.75
methods: [amle, profile, bayes]
