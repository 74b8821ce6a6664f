# Kohansal and Rezakhah, Table 7, scheme 2: two fibres are withdrawn at each failure.
name: rayleigh-carbon-scheme-2
model: {family: rayleigh, shared: [location]}
strength:
  data: [1.966, 2.021, 2.063, 2.179, 2.253, 2.274, 2.359, 2.426, 2.478, 2.514]
  plan: &plan {units: 30, failures: 10, removals: even}
stress:
  data: [2.454, 2.522, 2.575, 2.618, 2.675, 2.856, 2.937, 2.996, 3.139, 3.223]
  plan: *plan
methods:
  - mle
  - exact-region
  - {method: bayes, priors: {location: {uniform: [0, 100]}}}
