# Do 95% intervals cover 95% of the time under hybrid censoring? Three plans, crossed with two values of R.
name: hybrid-coverage
replications: 10000
model: {family: weibull, shared: [shape]}
strength:
  parameters: {shape: 1.5, scale: 1}
  plan: {units: 30, failures: 20, maxTime: 1}
stress:
  parameters: {shape: 1.5, scale: 1}
  plan: {units: 30, failures: 20, maxTime: 1}
methods:
  - mle
  - logit
  - {method: boot-p, resamples: 250}
  - {method: boot-t, resamples: 250}
vary:
  - {strength.plan.failures: [20, 25, 30], strength.plan.maxTime: [1, 2, 2]}
  - {stress.parameters.scale: [1, 0.5], label: [equal stress, weaker stress]}
