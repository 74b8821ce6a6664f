# A speed workload; compare.sh adds the replications and the methods.
model: {family: inverse-weibull, shared: [shape]}
strength:
  parameters: {shape: 2, scale: 1}
  plan: &plan {units: 50, groupSize: 2, failures: 30, removals: [10, 0*28, 10], minFailures: 15, minTime: 1, maxTime: 3}
stress: {parameters: {shape: 2, scale: 1}, plan: *plan}
