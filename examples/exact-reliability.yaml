# No data and no plan: R of two given distributions. This is the first row of Shahsanaei and Daneshkhah's Table 5.
name: exact-reliability
model: {family: glfr}
strength: {parameters: {a: 1, b: 0.5, power: 1.5}}
stress: {parameters: {a: 1.5, b: 0.5, power: 1}}
