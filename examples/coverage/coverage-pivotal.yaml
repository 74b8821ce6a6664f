# How often the 95% intervals of generalised pivots hold R, in the cells of coverage-weibull and coverage-rayleigh that
# have no time limit. docs/coverage.md has the figures.
name: coverage-pivotal
replications: 5000
methods:
  - {method: calibrated, resamples: 199}
  - {method: pivotal, draws: 999}
compareTo: calibrated
vary:
  - label: [weibull R 0.5, weibull R 0.9, weibull R 0.99, rayleigh R 0.5, rayleigh R 0.9, rayleigh R 0.99]
    model: [&w {family: weibull, shared: [shape]}, *w, *w, &r {family: rayleigh, shared: [location]}, *r, *r]
    strength.parameters:
      - {shape: 1.5, scale: 1}
      - {shape: 1.5, scale: 4.32675}
      - {shape: 1.5, scale: 21.4005}
      - {location: 1, rate: 1}
      - {location: 1, rate: 0.111111}
      - {location: 1, rate: 0.010101}
    stress.parameters: [&a {shape: 1.5, scale: 1}, *a, *a, &b {location: 1, rate: 1}, *b, *b]
  - label: [5 failures, 10 failures, 20 failures, 50 failures]
    strength.plan.failures: &failures [5, 10, 20, 50]
    stress.plan.failures: *failures
    strength.plan.units: &units [10, 20, 40, 100]
    stress.plan.units: *units
