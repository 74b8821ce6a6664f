# Unified hybrid plan; published estimate 0.5621.
name: jute-unified
seed: 1
model:
  family: inverse-weibull
  shared: [shape]
strength:
  data: ../../../examples/data/jute-10mm.csv
  plan: {units: 30, failures: 20, minFailures: 8, minTime: 150, maxTime: 700}
stress:
  data: ../../../examples/data/jute-20mm.csv
  plan: {units: 30, failures: 20, minFailures: 8, minTime: 150, maxTime: 700}
methods: [mle, logit]
