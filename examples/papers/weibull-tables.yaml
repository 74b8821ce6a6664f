# Asgharzadeh, Kazemi and Kundu, Tables 1 and 2: Weibull samples of 30 under five hybrid plans on each side.
name: weibull-tables
replications: 1000
model: {family: weibull, shared: [shape]}
strength: {parameters: {shape: 1.5, scale: 1}, plan: {units: 30}}
stress: {parameters: {shape: 1.5, scale: 1}, plan: {units: 30}}
methods:
  - mle
  - amle
  - {method: boot-p, resamples: 250, resampling: failures}
  - {method: boot-t, resamples: 250, resampling: failures}
  # Not in the paper: resampling the failures, as it describes, covers far too seldom.
  - {method: boot-p, resamples: 250, name: parametric-p}
  - {method: boot-t, resamples: 250, name: parametric-t}
  - {method: bayes, name: prior-1}
  - {method: bayes, name: prior-2, priors: {shape: {gamma: [1, 2]}, rate: {gamma: [1, 2]}}}
vary:
  - strength.plan.failures: &failures [20, 25, 20, 25, 30]
    strength.plan.maxTime: &times [1, 1, 2, 2, 2]
    label: &labels ["(20, 1)", "(25, 1)", "(20, 2)", "(25, 2)", "(30, 2)"]
  - {stress.plan.failures: *failures, stress.plan.maxTime: *times, label: *labels}
