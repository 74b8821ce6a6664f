# Units leave the test at random. How much does the rate of leaving matter?
name: dropout
replications: 20000
model: {family: weibull, shared: [shape]}
strength:
  parameters: {shape: 1.5, scale: 1.5}
  plan: {units: 30, maxTime: 3, dropout: {family: exponential, parameters: {rate: 0.2}}}
stress: {parameters: {shape: 1.5, scale: 1}, plan: {units: 30}}
methods: [logit, profile]
vary:
  - {strength.plan.dropout.parameters.rate: [0.1, 0.5, 1.5]}
