# A speed workload; compare.sh adds the replications and the methods.
model: {family: weibull}
strength:
  parameters: {shape: 2, scale: 1.5}
  plan: &plan {units: 30, failures: 25}
stress: {parameters: {shape: 1.5, scale: 1}, plan: *plan}
