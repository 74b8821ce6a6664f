# Kumaraswamy's distribution lies between 0 and 1. Here two of four components must hold, and the bounds are one-sided.
name: kumaraswamy
replications: 2000
bound: lower
system: {needed: 2, components: 4}
families:
  kumaraswamy:
    parameters: {a: positive, b: positive}
    support: [0, 1]
    survival: (1 - x^a)^b
model: {family: kumaraswamy, shared: [a]}
strength: {parameters: {a: 2, b: 1.5}, plan: {units: 25, failures: 20}}
stress: {parameters: {a: 2, b: 4}, plan: {units: 25, failures: 20}}
methods: [mle, logit, profile]
