# A family given as a formula.
name: burr-formula
seed: 1
families:
  burr12:
    parameters: {c: positive, k: positive}
    survival: (1 + x^c)^(-k)
model:
  family: burr12
  shared: [c]
strength:
  data: ../../../examples/data/glfr-generated-x.csv
  plan: {units: 20, failures: 15}
stress: {data: ../../../examples/data/glfr-generated-y.csv}
methods: [mle, logit]
