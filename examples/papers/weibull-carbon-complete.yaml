# Asgharzadeh, Kazemi and Kundu, section 6.2: carbon fibres less 0.75 GPa, not censored.
name: weibull-carbon-complete
model: {family: weibull, shared: [shape]}
strength: {data: ../data/carbon-20mm.csv, shift: -0.75}
stress: {data: ../data/carbon-10mm.csv, shift: -0.75}
methods:
  - mle
  - amle
  - {method: boot-p, resampling: failures}
  - {method: boot-t, resampling: failures}
  - bayes
  - mcmc
