# Shahsanaei and Daneshkhah, Table 1: a and b known. The table gives R but not the powers, and only their ratio
# matters. It labels two blocks (25, 25); the third is taken here as (50, 50), the remaining size in its text.
name: glfr-table-1
replications: 1000
model: {family: glfr, known: {a: 1, b: 2}}
methods:
  - mle
  - exact
  - {method: bayes, priors: &vague {rate: {gamma: [0.0001, 0.0001]}}}
  - {method: lindley, priors: *vague}
vary:
  - {strength.plan.units: [15, 25, 50], stress.plan.units: [15, 25, 50], label: ["(15, 15)", "(25, 25)", "(50, 50)"]}
  - strength.parameters.power: [2.5, 3, 3.5, 4]
    stress.parameters.power: [3.5, 3, 2.5, 2]
    label: [R = 5/12, R = 1/2, R = 7/12, R = 2/3]
