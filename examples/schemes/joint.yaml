# Joint censoring: both samples share one rig, which stops at a failure counted over both.
name: joint
replications: 20000
joint: {failures: 30}
model: {family: weibull, shared: [shape]}
strength: {parameters: {shape: 2, scale: 1.4}, plan: {units: 25}}
stress: {parameters: {shape: 2, scale: 1}, plan: {units: 25}}
methods: [logit, profile]
vary:
  - {joint.failures: [20, 30, 45]}
