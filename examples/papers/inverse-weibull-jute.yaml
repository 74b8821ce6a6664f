# Jia, Yan and Peng, Table VI and section VI: jute fibres with one shape.
name: inverse-weibull-jute
model: {family: inverse-weibull, shared: [shape]}
strength: {data: ../data/jute-10mm.csv}
stress: {data: ../data/jute-20mm.csv}
methods: [mle, boot-p, boot-t, bayes, mcmc]
