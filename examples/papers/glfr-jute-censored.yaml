# Shahsanaei and Daneshkhah, Table 9, scheme 1. The other schemes withdraw fibres that the paper does not name.
name: glfr-jute-censored
model: {family: glfr, shared: [a, b]}
strength: {data: ../data/jute-10mm.csv, plan: {units: 30, failures: 15}}
stress: {data: ../data/jute-20mm.csv, plan: {units: 30, failures: 15}}
methods: [mle, logit, bayes]
