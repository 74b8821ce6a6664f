# How often 95% intervals hold R for field data, inspections and records. docs/coverage.md has the figures.
# Under dropout, the conditional bootstrap is not told the plan. The other two schemes are resampled under theirs.
name: coverage-schemes
replications: 5000
model: {family: weibull, shared: [shape]}
strength: {parameters: {shape: 1.5}}
stress: {parameters: {shape: 1.5, scale: 1}}
methods: [logit, profile, {method: calibrated, resamples: 199, resampling: conditional}]
vary:
  - label: [field 0.5, field 0.9, field 0.99, inspections 0.5, inspections 0.9, inspections 0.99,
            records 0.5, records 0.9, records 0.99]
    strength.parameters.scale: [1, 4.32675, 21.4005, 1, 4.32675, 21.4005, 1, 4.32675, 21.4005]
    strength.plan:
      - &field {units: 16, dropout: {family: weibull, parameters: {shape: 1.5, scale: 1}}}
      - {units: 16, dropout: {family: weibull, parameters: {shape: 1.5, scale: 4.32675}}}
      - {units: 16, dropout: {family: weibull, parameters: {shape: 1.5, scale: 21.4005}}}
      - &inspections {units: 16, inspections: [0.2, 0.4, 0.6, 0.8]}
      - {units: 16, inspections: [0.87, 1.73, 2.6, 3.46]}
      - {units: 16, inspections: [4.3, 8.6, 12.8, 17.1]}
      - &records {upperRecords: 8}
      - *records
      - *records
    stress.plan: [*field, *field, *field, *inspections, *inspections, *inspections, *records, *records, *records]
