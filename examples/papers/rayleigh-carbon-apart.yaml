# Kohansal and Rezakhah, section 6.2: 50 carbon fibres of each length, fitted apart.
# The text speaks of subtracting 0.75, but its estimates are for the values as printed.
name: rayleigh-carbon-apart
model: {family: rayleigh}
strength: {data: ../data/carbon-20mm-middle50.csv}
stress: {data: ../data/carbon-10mm-middle50.csv}
