# No model: the check on all the others.
name: mann-whitney
seed: 1
model:
  family: weibull
  shared: [shape]
strength: {data: ../../../examples/data/carbon-10mm.csv}
stress: {data: ../../../examples/data/carbon-20mm.csv}
methods: [mann-whitney]
