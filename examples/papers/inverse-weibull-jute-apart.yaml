# Jia, Yan and Peng, Table V: jute fibres, each length with its own shape.
name: inverse-weibull-jute-apart
model: {family: inverse-weibull}
strength: {data: ../data/jute-10mm.csv}
stress: {data: ../data/jute-20mm.csv}
