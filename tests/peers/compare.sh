#!/usr/bin/env bash
# Fits per CPU second of the whole command, beside scalar.c on the same Weibull bootstrap study. Needs gcc.
set -euo pipefail
peers=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
gcc -O3 -march=native "$peers/scalar.c" -lm -o "$work/scalar"
dotnet publish "$peers/../../client/StressStrength.Cli" -c Release -o "$work/bin" --verbosity quiet --disable-build-servers

cpu_seconds() {
  cat >"$work/study.yaml" <<STUDY
replications: $1
model: {family: weibull, shared: [shape]}
strength: &side {parameters: {shape: 1.5, scale: 1}, plan: {units: 30, failures: 25, maxTime: 2}}
stress: *side
methods: [mle, logit, {method: boot-p, resamples: 250}, {method: boot-t, resamples: 250}]
STUDY
  local TIMEFORMAT='%U %S'
  { time "$work/bin/stress-strength" run "$work/study.yaml" --state "$work/state" >/dev/null 2>&1; } 2>&1 | awk '{ print $1 + $2 }'
}

side=1.5,1,0,30,1,25,0,0,2
peer=$("$work/scalar" weibull 4000 250 $side $side | grep -o '[0-9]*}' | tr -d '}')
awk -v peer="$peer" -v start="$(cpu_seconds 8)" -v full="$(cpu_seconds 200000)" 'BEGIN {
  ours = 200000 * 251 / (full - start)
  printf "scalar.c %.0f, stress-strength %.0f fits per CPU second: %.1fx\n", peer, ours, ours / peer
}'
