#!/usr/bin/env bash
# Fits per CPU second of the whole command, less start-up, beside C, NumPy and R on the same work.
# Needs gcc; on Debian the other two need python3-numpy and r-cran-survival, and are left out without them.
set -euo pipefail
peers=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
for program in scalar general; do gcc -O3 -march=native "$peers/$program.c" -lm -o "$work/$program"; done
dotnet publish "$peers/../../client/StressStrength.Cli" -c Release -o "$work/bin" --verbosity quiet --disable-build-servers

rate() { grep -o '[0-9.]*}' | tr -d '}' | cut -d. -f1; }

# family, replications, methods
cpu_seconds() {
  { cat "$peers/$1.yaml"; echo "replications: $2"; echo "methods: $3"; } >"$work/study.yaml"
  local TIMEFORMAT='%U %S'
  { time "$work/bin/stress-strength" run "$work/study.yaml" --state "$work/state" >/dev/null 2>&1; } 2>&1 | awk '{ print $1 + $2 }'
}

# name, C's rate, study, replications, fits in each, methods
row() {
  awk -v name="$1" -v peer="$2" -v fits=$(($4 * $5)) \
    -v start="$(cpu_seconds "$3" 8 "$6")" -v full="$(cpu_seconds "$3" "$4" "$6")" \
    'BEGIN { ours = fits / (full - start); printf "%-32s %9d %15.0f %5.1f\n", name, peer, ours, ours / peer }'
}

# family, then the strength and the stress as scalar.c takes them
compare() {
  local resamples methods peer
  for resamples in 250 0; do
    methods="[mle, logit, {method: boot-p, resamples: $resamples}, {method: boot-t, resamples: $resamples}]"
    [ "$resamples" -gt 0 ] || methods="[mle, logit]"
    peer=$(for _ in 1 2; do "$work/scalar" "$1" $((400000 / (resamples + 1))) "$resamples" "$2" "$3" | rate; done | sort -n | tail -n 1)
    row "$1, $resamples resamples" "$peer" "$1" $((60 * peer / (resamples + 1))) $((resamples + 1)) "$methods"
  done
}

# general.c's workload, its replications, the method
compare_general() {
  local peer
  peer=$(for _ in 1 2; do "$work/general" "$1" "$2" | rate; done | sort -n | tail -n 1)
  row "$1" "$peer" "${1%-mcmc}" $((30 * peer)) 1 "[$3]"
}

echo "workload                                 C stress-strength ratio"
compare weibull 1.5,1,0,30,1,25,0,0,2{,}
compare inverse-weibull 2,1,0,50,2,30,15,1,3,10{,}
compare rayleigh 1,1,0,30,1,10,0,0,inf,2,2,2,2,2,2,2,2,2{,}
compare glfr 1.5,0.5,{2,1.5},25,1,25,0,0,inf
compare_general burr 200000 mle
compare_general generalised-exponential 200000 mle
compare_general weibull-apart 200000 mle
compare_general burr-mcmc 200 '{method: mcmc, priors: {c: {gamma: [1, 1]}, k: {gamma: [1, 1]}}}'
compare_general weibull-apart-mcmc 200 mcmc

python=/usr/bin/python3
"$python" -c 'import numpy' 2>/dev/null || python=python3
echo "weibull in NumPy: $("$python" "$peers/batched.py" 400000 2>/dev/null | rate || echo "not installed")"
echo "weibull in R's survreg: $(Rscript "$peers/survreg.R" 3000 2>/dev/null | rate || echo "not installed")"
