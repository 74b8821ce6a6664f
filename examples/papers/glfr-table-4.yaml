# Shahsanaei and Daneshkhah, Table 4 and section 7: the generated samples of Table 3, with a and b estimated.
name: glfr-table-4
model: {family: glfr, shared: [a, b]}
strength: {data: ../data/glfr-generated-x.csv}
stress: {data: ../data/glfr-generated-y.csv}
methods:
  - mle
  - {method: boot-p, resamples: 500}
  - {method: bayes, priors: {a: &prior {gamma: [0.1, 5]}, b: *prior, rate: *prior}}
  - empirical-bayes
