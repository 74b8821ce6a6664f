# Nothing shared; published shapes 1.183 and 1.085, distances 0.17 and 0.16.
name: jute-inverse-weibull-apart
seed: 1
model: {family: inverse-weibull}
strength: {data: ../../../examples/data/jute-10mm.csv}
stress: {data: ../../../examples/data/jute-20mm.csv}
methods: [mle, logit]
