# Jia, Yan and Peng, Tables I and II: inverse Weibull samples under first-failure progressive unified hybrid plans.
name: inverse-weibull-tables
replications: 1000
model: {family: inverse-weibull, shared: [shape]}
strength: &side {parameters: {shape: 2, scale: 1}, plan: {minTime: 1, maxTime: 3}}
stress: *side
methods:
  - mle
  - {method: boot-p, resamples: 1000}
  - {method: boot-t, resamples: 1000}
  - {method: bayes, name: prior-1, priors: {shape: {gamma: [1, 0]}, rate: {gamma: [1, 0]}}}
  - {method: bayes, name: prior-2, priors: {shape: {gamma: [2, 1]}, rate: {gamma: [1, 1]}}}
vary:
  - {strength.plan.groupSize: [2, 4], stress.plan.groupSize: [2, 4], label: [k = 2, k = 4]}
  - strength.plan.units: &units [30, 30, 50, 50, 50]
    strength.plan.failures: &failures [10, 20, 20, 30, 40]
    strength.plan.minFailures: &least [8, 10, 10, 15, 20]
    stress.plan.units: *units
    stress.plan.failures: *failures
    stress.plan.minFailures: *least
    label: ["(30, 10, 8)", "(30, 20, 10)", "(50, 20, 10)", "(50, 30, 15)", "(50, 40, 20)"]
  - strength.plan.removals: [&I first-and-last, *I, *I, &II middle-and-last, *II, &III last]
    stress.plan.removals: [*I, *II, *III, *II, *III, *III]
    label: ["(I, I)", "(I, II)", "(I, III)", "(II, II)", "(II, III)", "(III, III)"]
