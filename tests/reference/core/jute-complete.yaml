# Jute fibres, inverse Weibull.
name: jute-complete
seed: 1
model:
  family: inverse-weibull
  shared: [shape]
strength: {data: ../../../examples/data/jute-10mm.csv}
stress: {data: ../../../examples/data/jute-20mm.csv}
methods:
- mle
- logit
- {method: boot-p, resamples: 100000}
- {method: boot-t, resamples: 100000}
