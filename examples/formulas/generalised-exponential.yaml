# The generalised exponential of Gupta and Kundu, on jute fibres. A quantile is optional, and makes drawing faster.
name: generalised-exponential
families:
  ge:
    parameters: {shape: positive, rate: positive}
    cdf: (1 - exp(-rate * x))^shape
    quantile: -log(1 - p^(1 / shape)) / rate
model: {family: ge, shared: [rate]}
strength: {data: ../data/jute-10mm.csv}
stress: {data: ../data/jute-20mm.csv}
methods: [logit, profile, boot-t, bayes, mann-whitney]
