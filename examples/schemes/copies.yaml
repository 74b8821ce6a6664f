# Four systems of five components, each stopped at its third failure. The data are made up.
name: copies
system: {needed: 3, components: 5}
model: {family: weibull, shared: [shape]}
strength:
  data: [[410, 655, 720], [520, 590, 845], [335, 700, 770], [480, 615, 690]]
  plan: {copies: 4, units: 5, failures: 3}
stress: {data: [190, 260, 305, 340, 395, 430, 510]}
methods: [profile, calibrated]
