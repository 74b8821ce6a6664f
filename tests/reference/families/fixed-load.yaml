# One sample against a fixed load.
name: fixed-load
strength: {family: weibull, data: ../../../examples/data/carbon-20mm.csv}
stress: {value: 1.2}
methods: [mle, profile]
