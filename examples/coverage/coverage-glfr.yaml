# How often 95% intervals hold R. Each test plans to see half its units fail. A time limit stands at that side's median,
# so it cuts about half the tests short. docs/coverage.md has the figures.
name: coverage-glfr
replications: 4000
model: {family: glfr, shared: [a, b]}
strength: {parameters: {a: 1.5, b: 0.5}}
stress: {parameters: {a: 1.5, b: 0.5, power: 1}}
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
    strength.parameters.power: [1, 9, 99, 1, 9, 99]
    strength.plan.maxTime: [null, null, null, 0.4311, 1.405, 2.372]
    stress.plan.maxTime: [null, null, null, 0.4311, 0.4311, 0.4311]
  - label: [5 failures, 10 failures, 20 failures, 50 failures]
    strength.plan.failures: &failures [5, 10, 20, 50]
    stress.plan.failures: *failures
    strength.plan.units: &units [10, 20, 40, 100]
    stress.plan.units: *units
