# Each threshold is estimated by its first failure.
name: exponential2
model: {family: exponential2}
strength: {data: ../../../examples/data/jute-10mm.csv}
stress: {data: ../../../examples/data/jute-20mm.csv}
methods: [mle]
