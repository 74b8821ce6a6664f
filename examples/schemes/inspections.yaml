# Forty parts are inspected for cracks five times. Will one last a mission of 250 hours? The data are made up.
name: inspections
model: {family: weibull}
strength:
  data:
    - {to: 400, failures: 2}
    - {from: 400, to: 800, failures: 5}
    - {from: 800, to: 1200, failures: 7}
    - {from: 1200, to: 1600, failures: 6}
    - {from: 1600, to: 2000, failures: 5}
  plan: {units: 40, inspections: [400, 800, 1200, 1600, 2000], removals: [0, 4, 0, 0]}
stress: {value: 250}
methods: [profile, calibrated]
