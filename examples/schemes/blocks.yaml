# Block censoring: the strengths are tested on two rigs, each with a plan of its own.
name: blocks
replications: 20000
model: {family: burr12, shared: [c]}
strength:
  parameters: {c: 2, k: 1}
  plan: {blocks: [{units: 15, failures: 10, removals: first}, {units: 12, maxTime: 1.5}]}
stress: {parameters: {c: 2, k: 3}, plan: {units: 20}}
methods: [logit, profile]
