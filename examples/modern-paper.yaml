# A whole paper's simulation: a typed family under adaptive progressive censoring, with three estimators and two losses,
# for R and the parameters.
name: Chen lives under adaptive progressive censoring
replications: 10000
families:
  typed-chen:
    survival: exp(-lambda * (exp(x^beta) - 1))
    parameters: {beta: positive, lambda: positive}
model: {family: typed-chen, shared: [beta]}
strength:
  parameters: {beta: 0.8, lambda: 0.5}
  plan: {units: 40, failures: 20, removals: even, adaptAfter: 0.5}
stress:
  parameters: {beta: 0.8, lambda: 1}
  plan: {units: 40, failures: 20, removals: even, adaptAfter: 0.5}
targets:
  beta: strength.beta
  lambda1: strength.lambda
  lambda2: stress.lambda
methods:
  - mle
  - mps
  - {method: bayes, draws: 4000, burnIn: 250, priors: &priors {beta: {gamma: [2, 2]}, lambda: {gamma: [1, 1]}}}
  - {method: bayes, name: linex, loss: {linex: 2}, draws: 4000, burnIn: 250, priors: *priors}
  - {method: bayes, name: entropy, loss: {entropy: 1}, draws: 4000, burnIn: 250, priors: *priors}
compareTo: mle
vary:
  - {strength.plan.failures: [20, 30], stress.plan.failures: [20, 30]}
