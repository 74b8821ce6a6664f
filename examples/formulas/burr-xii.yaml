# A family from one line: Burr XII, fitted to two censored samples.
name: burr-xii
families:
  burr12:
    parameters: {c: positive, k: positive}
    survival: (1 + x^c)^(-k)
model: {family: burr12, shared: [c]}
strength: {data: ../data/glfr-generated-x.csv, plan: {units: 20, failures: 15}}
stress: {data: ../data/glfr-generated-y.csv}
methods: [logit, profile, calibrated]
