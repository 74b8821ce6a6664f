# How often 95% intervals hold R. Each test plans to see half its units fail. A time limit stands at that side's median,
# so it cuts about half the tests short. docs/coverage.md has the figures.
name: coverage-inverse-weibull
replications: 5000
model: {family: inverse-weibull, shared: [shape]}
strength: {parameters: {shape: 2}}
stress: {parameters: {shape: 2, scale: 1}}
methods:
  - mle
  - logit
  - profile
  - {method: boot-p, resamples: 199}
  - {method: boot-t, resamples: 199}
  - bayes
  - {method: calibrated, resamples: 199}
vary:
  - label: [R 0.5, R 0.9, R 0.99, R 0.5 timed, R 0.9 timed, R 0.99 timed]
    strength.parameters.scale: [1, 3, 9.94987, 1, 3, 9.94987]
    strength.plan.maxTime: [null, null, null, 1.201, 3.603, 11.95]
    stress.plan.maxTime: [null, null, null, 1.201, 1.201, 1.201]
  - label: [5 failures, 10 failures, 20 failures, 50 failures]
    strength.plan.failures: &failures [5, 10, 20, 50]
    stress.plan.failures: *failures
    strength.plan.units: &units [10, 20, 40, 100]
    stress.plan.units: *units
