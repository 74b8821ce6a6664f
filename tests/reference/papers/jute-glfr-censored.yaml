# Type-II censoring puts b on its boundary, where it is held fixed.
name: jute-glfr-censored
seed: 1
model:
  family: glfr
  shared: [a, b]
strength:
  data: ../../../examples/data/jute-10mm.csv
  plan: {units: 30, failures: 15}
stress:
  data: ../../../examples/data/jute-20mm.csv
  plan: {units: 30, failures: 15}
methods: [mle, logit]
