# Kohansal and Rezakhah, section 6.2: 50 carbon fibres of each length, with one location.
name: rayleigh-carbon
model: {family: rayleigh, shared: [location]}
strength: {data: ../data/carbon-20mm-middle50.csv}
stress: {data: ../data/carbon-10mm-middle50.csv}
methods:
  - mle
  - exact-region
  - {method: bayes, priors: {location: {uniform: [0, 100]}}}
