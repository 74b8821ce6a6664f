# Shahsanaei and Daneshkhah, Table 4: the generated samples of Table 3, with a and b known.
name: glfr-table-4-known
model: {family: glfr, known: {a: 1, b: 0.4}}
strength: {data: ../data/glfr-generated-x.csv}
stress: {data: ../data/glfr-generated-y.csv}
methods: [mle, {method: boot-p, resamples: 500}, exact]
