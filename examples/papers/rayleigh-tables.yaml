# Kohansal and Rezakhah, Tables 2 and 3: Rayleigh samples of 10 failures in 30, under three progressive plans.
# The paper's prior on the location is flat from 0 to the first failure.
name: rayleigh-tables
replications: 1000
model: {family: rayleigh, shared: [location]}
strength: &side {parameters: {rate: 1}, plan: {units: 30, failures: 10}}
stress: *side
methods:
  - mle
  - {method: boot-p, resamples: 250, resampling: failures}
  - {method: boot-t, resamples: 250, resampling: failures}
  # Not in the paper: resampling the failures, as it describes, covers far too seldom.
  - {method: boot-p, resamples: 250, name: parametric-p}
  - {method: boot-t, resamples: 250, name: parametric-t}
  - {method: bayes, name: prior-1, priors: {location: &positive {uniform: [0, 100]}}}
  - {method: bayes, name: prior-2, priors: {location: *positive, rate: {gamma: [1, 1]}}}
  - {method: bayes, name: prior-3, priors: {location: *positive, rate: {gamma: [2, 3]}}}
vary:
  - strength.parameters.location: &locations [1, 1.5, 2.5]
    stress.parameters.location: *locations
    label: [location 1, location 1.5, location 2.5]
  - strength.plan.removals: [last, first, even, last, last, first]
    stress.plan.removals: [last, first, even, first, even, even]
    label: ["(r1, r1)", "(r2, r2)", "(r3, r3)", "(r1, r2)", "(r1, r3)", "(r2, r3)"]
