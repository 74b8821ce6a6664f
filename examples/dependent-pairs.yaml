# How R and its intervals change when each strength depends on its own stress.
name: Weibull pairs under Clayton's copula
replications: 5000
model: {family: weibull}
pairs: {copula: clayton, theta: 2}
strength: {parameters: {shape: 3, scale: 2}, plan: {units: 30}}
stress: {parameters: {shape: 2, scale: 1.3}, plan: {units: 30}}
targets: {theta: pairs.theta}
methods: [mle, logit, mann-whitney]
vary:
  - {pairs.theta: [0.5, 2, 5]}
