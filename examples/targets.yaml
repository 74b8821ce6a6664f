# More than R from one fit: a parameter, a B10 strength, and the chance that a fibre lies between the stress and a ceiling.
name: Carbon fibres, with targets
unit: GPa
model: {family: weibull, shared: [shape]}
strength: {data: data/carbon-10mm.csv}
stress: {data: data/carbon-20mm.csv}
samples:
  ceiling: {parameters: {shape: 9, scale: 4.5}}
targets:
  shape: strength.shape
  b10: strength.quantile(0.1)
  margin: mean(strength) - mean(stress)
  between: mean(stress.cdf(strength) * ceiling.survival(strength))
methods: [mle, mps, profile, pivotal]
