# Is a 20 mm carbon fibre stronger than a 10 mm one? Strengths in GPa, from Badar and Priest (1982).
# Each test stops at a set number of failures or a set load, whichever comes first.
name: carbon-fibres
model: {family: weibull, shared: [shape]}
strength:
  data: data/carbon-20mm.csv
  shift: -0.75
  plan: {units: 69, failures: 45, maxTime: 2.5}
stress:
  data: data/carbon-10mm.csv
  shift: -0.75
  plan: {units: 63, failures: 40, maxTime: 2.5}
methods:
  - mle
  - logit
  - {method: boot-p, resamples: 100000}
  - {method: boot-t, resamples: 100000}
