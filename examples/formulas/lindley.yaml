# Lindley's distribution has no elementary quantile, so its samples are drawn by numerical inversion.
name: lindley
replications: 100000
precision: {coverage: 0.004}
families:
  lindley:
    parameters: {theta: positive}
    survival: (1 + theta * x / (1 + theta)) * exp(-theta * x)
model: {family: lindley}
strength: {parameters: {theta: 0.5}, plan: {units: 20, failures: 12, removals: first}}
stress: {parameters: {theta: 1}, plan: {units: 20, failures: 12, removals: first}}
methods: [mle, logit, profile]
vary:
  - {stress.parameters.theta: [1, 2, 5]}
