# A speed workload; compare.sh adds the replications and the methods.
model: {family: glfr, shared: [a, b]}
strength:
  parameters: {a: 1.5, b: 0.5, power: 2}
  plan: &plan {units: 25}
stress: {parameters: {a: 1.5, b: 0.5, power: 1.5}, plan: *plan}
