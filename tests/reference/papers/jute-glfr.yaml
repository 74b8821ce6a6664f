# Two peaks: the published 0.5506 is the lower; the maximum has a = 0.
name: jute-glfr
seed: 1
model:
  family: glfr
  shared: [a, b]
strength: {data: ../../../examples/data/jute-10mm.csv}
stress: {data: ../../../examples/data/jute-20mm.csv}
methods:
- mle
- logit
- profile
- bayes
- {method: boot-p, resamples: 100000}
