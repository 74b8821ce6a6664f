# Other quantities than R.
name: targets
model:
  family: weibull
  shared: [shape]
strength: {data: ../../../examples/data/carbon-20mm.csv}
stress: {data: ../../../examples/data/carbon-10mm.csv}
methods: [mle, profile]
targets: {shape: strength.shape, b10: strength.quantile(0.1), proof: strength.survival(2), margin: mean(strength)
    - mean(stress), again: mean(strength.survival(stress))}
