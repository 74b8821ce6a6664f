# Do spacings estimate R better than the likelihood in small samples? docs/walkthrough-paper.md goes through this study.
name: Spacings and likelihood in small Weibull samples
replications: 4000
model: {family: weibull, shared: [shape]}
strength: {parameters: {shape: 2, scale: 1}, plan: {units: 10}}
stress: {parameters: {shape: 2, scale: 1}, plan: {units: 10}}
methods: [mle, mps, profile]
compareTo: mle
vary:
  - strength.plan.units: {from: 5, to: 25, by: 5}
    stress.plan.units: {from: 5, to: 25, by: 5}
  - strength.parameters.scale: [1, 2, 3]
