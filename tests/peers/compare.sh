#!/usr/bin/env bash
# Fits per CPU second of the whole command, less start-up, beside C, NumPy and R on the same work.
# Needs gcc; on Debian the other two need python3-numpy and r-cran-survival, and are left out without them.
set -euo pipefail
peers=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
gcc -O3 -march=native "$peers/scalar.c" -lm -o "$work/scalar"
dotnet publish "$peers/../../client/StressStrength.Cli" -c Release -o "$work/bin" --verbosity quiet --disable-build-servers

rate() { grep -o '[0-9]*}' | tr -d '}'; }

# family, replications, methods
cpu_seconds() {
  { cat "$peers/$1.yaml"; echo "replications: $2"; echo "methods: $3"; } >"$work/study.yaml"
  local TIMEFORMAT='%U %S'
  { time "$work/bin/stress-strength" run "$work/study.yaml" --state "$work/state" >/dev/null 2>&1; } 2>&1 | awk '{ print $1 + $2 }'
}

# family, then the strength and the stress as scalar.c takes them
compare() {
  local resamples methods peer replications
  for resamples in 250 0; do
    methods="[mle, logit, {method: boot-p, resamples: $resamples}, {method: boot-t, resamples: $resamples}]"
    [ "$resamples" -gt 0 ] || methods="[mle, logit]"
    peer=$(for _ in 1 2; do "$work/scalar" "$1" $((400000 / (resamples + 1))) "$resamples" "$2" "$3" | rate; done | sort -n | tail -n 1)
    replications=$((60 * peer / (resamples + 1)))
    awk -v family="$1" -v resamples="$resamples" -v peer="$peer" -v fits=$((replications * (resamples + 1))) \
      -v start="$(cpu_seconds "$1" 8 "$methods")" -v full="$(cpu_seconds "$1" "$replications" "$methods")" \
      'BEGIN { ours = fits / (full - start); printf "%-16s %9d %9d %15.0f %5.1f\n", family, resamples, peer, ours, ours / peer }'
  done
}

echo "family           resamples  scalar.c stress-strength ratio"
compare weibull 1.5,1,0,30,1,25,0,0,2{,}
compare inverse-weibull 2,1,0,50,2,30,15,1,3,10{,}
compare rayleigh 1,1,0,30,1,10,0,0,inf,2,2,2,2,2,2,2,2,2{,}
compare glfr 1.5,0.5,{2,1.5},25,1,25,0,0,inf

python=/usr/bin/python3
"$python" -c 'import numpy' 2>/dev/null || python=python3
echo "weibull in NumPy: $("$python" "$peers/batched.py" 400000 2>/dev/null | rate || echo "not installed")"
echo "weibull in R's survreg: $(Rscript "$peers/survreg.R" 3000 2>/dev/null | rate || echo "not installed")"
