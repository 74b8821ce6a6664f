# Kohansal and Rezakhah, Table 4: the same plans with the location known.
name: rayleigh-table-4
replications: 1000
model: {family: rayleigh}
strength: &side {parameters: {rate: 1}, plan: {units: 30, failures: 10}}
stress: *side
methods: [mle, lindley, umvue, exact]
vary:
  - {model.known.location: [0, 1, 1.5]}
  - strength.plan.removals: [last, first, even, last, last, first]
    stress.plan.removals: [last, first, even, first, even, even]
    label: ["(r1, r1)", "(r2, r2)", "(r3, r3)", "(r1, r2)", "(r1, r3)", "(r2, r3)"]
