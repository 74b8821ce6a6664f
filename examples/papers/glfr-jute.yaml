# Shahsanaei and Daneshkhah, section 8: jute fibres. The likelihood has two peaks, and the paper reports the lower.
name: glfr-jute
model: {family: glfr, shared: [a, b]}
strength: {data: ../data/jute-10mm.csv}
stress: {data: ../data/jute-20mm.csv}
methods: [mle, logit, boot-p, bayes, empirical-bayes]
