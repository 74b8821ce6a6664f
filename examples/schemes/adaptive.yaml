# Adaptive progressive censoring: what does cancelling late removals save in time, and cost in precision?
name: adaptive
replications: 20000
model: {family: weibull, shared: [shape]}
strength: {parameters: {shape: 1.5, scale: 1.5}, plan: &plan {units: 40, failures: 20, removals: even}}
stress: {parameters: {shape: 1.5, scale: 1}, plan: *plan}
methods: [mle, logit]
vary:
  - {strength.plan.adaptAfter: &times [0.3, 0.8, null], stress.plan.adaptAfter: *times}
