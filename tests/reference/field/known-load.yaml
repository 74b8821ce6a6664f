# Measured strengths against a design load.
name: known-load
strength: {family: weibull, data: ../../../examples/data/carbon-20mm.csv}
stress:
  family: normal
  parameters: {mean: 1.8, sd: 0.15}
