# Bayes with no conjugate form.
name: jute-unified-bayes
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
methods: [bayes]
