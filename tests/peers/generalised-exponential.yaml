# A speed workload; compare.sh adds the replications and the methods.
families:
  generalised: {parameters: {rate: positive, power: positive}, cdf: (1 - exp(-rate * x))^power}
model: {family: generalised, shared: [rate]}
strength:
  parameters: {rate: 1, power: 3}
  plan: &plan {units: 25}
stress: {parameters: {rate: 1, power: 1.5}, plan: *plan}
