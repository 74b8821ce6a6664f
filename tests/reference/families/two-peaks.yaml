# A second peak, far off, is almost as high.
name: two-peaks
families:
  own:
    parameters: {a: positive, k: positive, l: positive}
    survival: a * exp(-l * x^k) / (1 - (1 - a) * exp(-l * x^k))
model:
  family: own
  shared: [k, l]
strength: {data: ../../../examples/data/carbon-20mm.csv}
stress: {data: ../../../examples/data/carbon-10mm.csv}
methods: [mle]
