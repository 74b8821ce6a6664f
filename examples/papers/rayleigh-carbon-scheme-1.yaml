# Kohansal and Rezakhah, Table 7, scheme 1: four fibres are withdrawn at each failure.
name: rayleigh-carbon-scheme-1
model: {family: rayleigh, shared: [location]}
strength:
  data: [1.966, 2.055, 2.224, 2.274, 2.382, 2.490, 2.566, 2.642, 2.770, 2.821]
  plan: &plan {units: 50, failures: 10, removals: even}
stress:
  data: [2.454, 2.532, 2.624, 2.856, 2.977, 3.145, 3.264, 3.377, 3.537, 3.871]
  plan: *plan
methods:
  - mle
  - exact-region
  - {method: bayes, priors: {location: {uniform: [0, 100]}}}
