# Ranked sets beside a simple random sample, each with twelve measurements a side.
name: ranked-sets
replications: 20000
model: {family: weibull, shared: [shape]}
strength: {parameters: {shape: 2, scale: 1.5}}
stress: {parameters: {shape: 2, scale: 1}}
methods: [mle, logit]
vary:
  - label: [simple, sets of 3, sets of 6]
    strength.plan: &plans [{units: 12}, {setSize: 3, cycles: 4}, {setSize: 6, cycles: 2}]
    stress.plan: *plans
