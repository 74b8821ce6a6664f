# Jia, Yan and Peng, Table VII, scheme (III, III). The other schemes withdraw fibres that the paper does not name.
name: inverse-weibull-jute-censored
model: {family: inverse-weibull, shared: [shape]}
strength:
  data: ../data/jute-10mm.csv
  plan: &plan {units: 30, failures: 20, minFailures: 8, minTime: 150, maxTime: 700}
stress: {data: ../data/jute-20mm.csv, plan: *plan}
methods: [mle, boot-p, boot-t, bayes]
