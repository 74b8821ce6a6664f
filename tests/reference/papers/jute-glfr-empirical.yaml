# The baseline fixed at its posterior mode.
name: jute-glfr-empirical
seed: 1
model:
  family: glfr
  shared: [a, b]
strength: {data: ../../../examples/data/jute-10mm.csv}
stress: {data: ../../../examples/data/jute-20mm.csv}
methods: [empirical-bayes]
