# Nothing shared; gamma(0, 0) on each shape and multiplier.
name: sampler-apart
model: {family: weibull}
strength: {data: ../../../examples/data/jute-10mm.csv}
stress: {data: ../../../examples/data/jute-20mm.csv}
methods:
- {method: mcmc, draws: 200000, interval: equal-tail}
