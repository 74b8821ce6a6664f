# Only the record values were kept. With the shape known, the interval is exact. The data are made up.
name: records
model: {family: weibull, known: {shape: 2}}
strength: {data: [31, 48, 66, 71, 95], plan: {upperRecords: 5}}
stress: {data: [9, 17, 22, 30, 34, 41], plan: {upperRecords: 6}}
methods: [exact, umvue, profile]
