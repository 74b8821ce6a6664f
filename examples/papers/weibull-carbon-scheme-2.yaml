# Asgharzadeh, Kazemi and Kundu, section 6.2: carbon fibres less 0.75 GPa, under the second hybrid plan.
name: weibull-carbon-scheme-2
model: {family: weibull, shared: [shape]}
strength: {data: ../data/carbon-20mm.csv, shift: -0.75, plan: {units: 69, failures: 35, maxTime: 1.7}}
stress: {data: ../data/carbon-10mm.csv, shift: -0.75, plan: {units: 63, failures: 25, maxTime: 2.2}}
methods:
  - mle
  - amle
  - {method: boot-p, resampling: failures}
  - {method: boot-t, resampling: failures}
  - bayes
  - mcmc
