# A threshold on each side; the estimate is the interior peak.
name: weibull3
model: {family: weibull3}
strength: {data: ../../../examples/data/carbon-20mm.csv}
stress: {data: ../../../examples/data/carbon-10mm.csv}
methods: [mle]
