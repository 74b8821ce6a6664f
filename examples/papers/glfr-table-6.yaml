# Shahsanaei and Daneshkhah, Table 6: progressive plans with a and b known. Their scheme II withdraws the spare units
# at the last failure, III at the first, and IV evenly. The paper leaves Bayes open for these samples; here it is.
name: glfr-table-6
replications: 1000
model: {family: glfr, known: {a: 1, b: 1.5}}
strength: {parameters: {power: 1.5}}
stress: {parameters: {power: 0.5}}
methods: [mle, bayes]
vary:
  - strength.plan: &plans
      - {units: 10, failures: 5}
      - {units: 20, failures: 5}
      - {units: 20, failures: 10}
      - {units: 30, failures: 10}
      - {units: 30, failures: 15}
    stress.plan: *plans
    label: ["(10, 5)", "(20, 5)", "(20, 10)", "(30, 10)", "(30, 15)"]
  - strength.plan.removals: [last, last, first, first, even]
    stress.plan.removals: [last, first, last, first, even]
    label: ["(II, II)", "(II, III)", "(III, II)", "(III, III)", "(IV, IV)"]
