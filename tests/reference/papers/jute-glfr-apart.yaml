# Six free parameters; R by quadrature.
name: jute-glfr-apart
seed: 1
model: {family: glfr}
strength: {data: ../../../examples/data/jute-10mm.csv}
stress: {data: ../../../examples/data/jute-20mm.csv}
methods: [mle, logit]
