# A speed workload; compare.sh adds the replications and the methods.
model: {family: weibull, shared: [shape]}
strength:
  parameters: {shape: 1.5, scale: 1}
  plan: &plan {units: 30, failures: 25, maxTime: 2}
stress: {parameters: {shape: 1.5, scale: 1}, plan: *plan}
