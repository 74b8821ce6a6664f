# Two of four fibres must hold.
name: two-of-four
system: {needed: 2, components: 4}
model:
  family: weibull
  shared: [shape]
strength: {data: ../../../examples/data/carbon-10mm.csv}
stress: {data: ../../../examples/data/carbon-20mm.csv}
