# Known a and b: closed forms.
name: glfr-known
seed: 1
model:
  family: glfr
  known: {a: 1, b: 0.4}
strength: {data: ../../../examples/data/glfr-generated-x.csv}
stress: {data: ../../../examples/data/glfr-generated-y.csv}
methods: [mle, exact, umvue, lindley, bayes]
