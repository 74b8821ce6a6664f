# A fleet with no plan: some units are still running, and some were first seen part-way through. The data are made up.
name: field-data
model: {family: weibull}
strength:
  data:
    - 2100
    - 3400
    - 5200
    - {value: 1500, survivors: 4}
    - {value: 4000, survivors: 3}
    - {value: 3900, entry: 1000}
    - {value: 4700, entry: 2500}
    - {value: 6100, entry: 2500}
    - {value: 7300, entry: 3000}
    - {value: 6500, entry: 3000, survivors: 2}
stress: {value: 1500}
methods: [profile, calibrated]
