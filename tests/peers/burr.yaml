# A speed workload; compare.sh adds the replications and the methods.
families:
  burr: {parameters: {c: positive, k: positive}, survival: (1 + x^c)^(-k)}
model: {family: burr, shared: [c]}
strength:
  parameters: {c: 2, k: 1}
  plan: &plan {units: 30, failures: 25}
stress: {parameters: {c: 2, k: 2}, plan: *plan}
