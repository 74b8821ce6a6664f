# A speed workload; compare.sh adds the replications and the methods.
model: {family: rayleigh, shared: [location]}
strength:
  parameters: {location: 1, rate: 1}
  plan: &plan {units: 30, failures: 10, removals: even}
stress: {parameters: {location: 1, rate: 1}, plan: *plan}
