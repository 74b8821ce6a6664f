# Carbon fibres less 0.75 GPa. R's survreg gives the same fit.
name: carbon-complete
seed: 1
model:
  family: weibull
  shared: [shape]
strength: {data: ../../../examples/data/carbon-20mm.csv, shift: -0.75}
stress: {data: ../../../examples/data/carbon-10mm.csv, shift: -0.75}
methods: [mle, logit]
