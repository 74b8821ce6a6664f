# Published Bayes estimate 0.5736.
name: jute-inverse-weibull
seed: 1
model:
  family: inverse-weibull
  shared: [shape]
strength: {data: ../../../examples/data/jute-10mm.csv}
stress: {data: ../../../examples/data/jute-20mm.csv}
methods: [profile, bayes]
