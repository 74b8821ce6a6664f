# Shahsanaei and Daneshkhah, Table 2: a and b shared and estimated. The mean estimates are under meanParameters.
name: glfr-table-2
replications: 1000
model: {family: glfr, shared: [a, b]}
methods: [mle, logit]
vary:
  - strength.plan.units: [15, 25, 25, 50]
    stress.plan.units: [15, 25, 50, 50]
    label: ["(15, 15)", "(25, 25)", "(25, 50)", "(50, 50)"]
  - strength.parameters.a: &a [0.5, 1.5, 2, 2]
    strength.parameters.b: &b [0.5, 0.5, 1.5, 1.5]
    strength.parameters.power: [1, 2, 0.5, 3]
    stress.parameters.a: *a
    stress.parameters.b: *b
    stress.parameters.power: [1, 1.5, 0.5, 2.5]
    label: ["(0.5, 0.5, 1, 1)", "(1.5, 0.5, 2, 1.5)", "(2, 1.5, 0.5, 0.5)", "(2, 1.5, 3, 2.5)"]
