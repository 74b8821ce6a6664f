# Shahsanaei and Daneshkhah, Table 5: nothing shared, so R is an integral and Bayes needs a sampler.
# This is smaller than published, to keep it quick: 100 replications, not 1,000, and 1,200 draws, not the default
# 10,000. Chains so short often count as doubtful; that adds noise to a mean estimate, but its error allows for it.
name: glfr-table-5
replications: 100
model: {family: glfr}
methods: [mle, {method: mcmc, draws: 1200, burnIn: 300}]
vary:
  - {strength.plan.units: [25, 25, 50], stress.plan.units: [25, 50, 50], label: ["(25, 25)", "(25, 50)", "(50, 50)"]}
  - strength.parameters:
      - {a: 1, b: 0.5, power: 1.5}
      - {a: 1, b: 0.5, power: 1.5}
      - {a: 0.7, b: 0.5, power: 1.5}
      - {a: 1.5, b: 1.5, power: 1}
    stress.parameters:
      - {a: 1.5, b: 0.5, power: 1}
      - {a: 1.5, b: 0.5, power: 1.5}
      - {a: 1, b: 0.15, power: 1.5}
      - {a: 1.5, b: 1.5, power: 2}
    label: [row 1, row 2, row 3, row 4]
