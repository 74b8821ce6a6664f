# AMLE when a test ends on time; an informative prior.
name: carbon-hybrid-2
seed: 1
model:
  family: weibull
  shared: [shape]
strength:
  data: ../../../examples/data/carbon-20mm.csv
  plan: {units: 69, failures: 35, maxTime: 1.7}
  shift: -0.75
stress:
  data: ../../../examples/data/carbon-10mm.csv
  plan: {units: 63, failures: 25, maxTime: 2.2}
  shift: -0.75
methods:
- amle
- method: bayes
  priors:
    shape:
      gamma: [1, 2]
    rate:
      gamma: [1, 2]
