# The sampler must find the posterior that quadrature gives.
name: jute-mcmc
seed: 1
model:
  family: inverse-weibull
  shared: [shape]
strength: {data: ../../../examples/data/jute-10mm.csv}
stress: {data: ../../../examples/data/jute-20mm.csv}
methods:
- {method: mcmc, draws: 200000, burnIn: 5000}
