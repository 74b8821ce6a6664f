# R is really 0.9. How often does a test show that it is above 0.8? Give this to `size` to find how many units to test.
name: demonstration
replications: 10000
model: {family: weibull, shared: [shape]}
strength: {parameters: {shape: 2, scale: 3}, plan: {units: 10}}
stress: {parameters: {shape: 2, scale: 1}, plan: {units: 10}}
methods: [profile]
bound: lower
demonstrate: 0.8
