# shellcheck shell=bash
# What the drills share. `run` starts each in namespaces of its own, with an empty folder as its argument.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
deploy=$(realpath "$here/../../deploy")
work=${1:?Start the drills with tests/deployment/run.}
cd "$work"
ip link set lo up
hostname localhost

# shellcheck disable=SC2034 # The drills use it.
password=$'a;b \'c\' "d" $e $$f $(G) ${h} \\i=#'
metrics_token=$(openssl rand -hex 32)
declare -A pids=()

ok() { printf '  ok %3d s  %s\n' $SECONDS "$*"; }
fail() {
  echo "  FAILED: $*" >&2
  exit 1
}

# check CLAIM COMMAND...
check() {
  "${@:2}" >last.log 2>&1 || fail "$1"$'\n'"$(tail -n 5 last.log)"
  ok "$1"
}

# within SECONDS CLAIM COMMAND...: tries until the command succeeds.
within() {
  local deadline=$((SECONDS + $1))
  until "${@:3}" >last.log 2>&1; do
    [ $SECONDS -lt $deadline ] || fail "$2, within $1 s"$'\n'"$(tail -n 5 last.log)"
    sleep 0.5
  done
  ok "$2"
}

not() { ! "$@"; }
http() { curl --silent --show-error --fail-with-body --max-time 60 "$@"; }

# start NAME COMMAND...: in the background, with its output in NAME.log.
start() {
  "${@:2}" >>"$1.log" 2>&1 &
  pids[$1]=$!
}

# stop NAME [SIGNAL]: returns its exit status. What has not ended after 30 s is killed.
stop() {
  local pid=${pids[$1]} tries
  unset "pids[$1]"
  kill -s "${2:-TERM}" "$pid" 2>/dev/null || true
  for ((tries = 0; tries < 150; tries++)); do
    kill -0 "$pid" 2>/dev/null || break
    sleep 0.2
  done
  [ $tries -lt 150 ] || kill -KILL "$pid"
  wait "$pid"
}

stop_all() {
  local name
  # What others depend on goes last.
  for name in "${!pids[@]}"; do
    case $name in postgres | etcd | munged) ;; *) stop "$name" || true ;; esac
  done
  for name in "${!pids[@]}"; do stop "$name" INT || true; done
}
trap stop_all EXIT
trap 'exit 130' INT TERM

as_postgres=(setpriv --reuid=postgres --regid=postgres --clear-groups)

# start_postgres PASSWORD DATABASE: at 127.0.0.2. Makes the database the first time.
start_postgres() {
  if [ ! -d postgres ]; then
    install -d -o postgres postgres
    printf '%s\n' "$1" >password
    "${as_postgres[@]}" initdb --no-sync --auth=scram-sha-256 --username=postgres --pwfile=password postgres >initdb.log
    "${as_postgres[@]}" postgres --single -D postgres postgres <<<"CREATE DATABASE $2" >>initdb.log 2>&1
  fi
  start postgres "${as_postgres[@]}" postgres -D postgres -h 127.0.0.2 -k ''
  within 30 "PostgreSQL takes the password" env PGPASSWORD="$1" psql -h 127.0.0.2 -U postgres -d "$2" -c 'SELECT 1'
}

# Makes ca.crt, tls.crt and tls.key as docs/cluster.md does.
make_certificates() {
  openssl req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=lab -keyout ca.key -out ca.crt
  openssl req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=silo -CA ca.crt -CAkey ca.key \
    -addext basicConstraints=CA:FALSE -keyout tls.key -out tls.crt
} 2>openssl.log

# study REPLICATIONS
study() {
  cat <<YAML
name: drill
replications: $1
model: {family: weibull, shared: [shape]}
strength: {parameters: {shape: 1.5, scale: 1}, plan: {units: 30, failures: 20}}
stress: {parameters: {shape: 1.5, scale: 1}, plan: {units: 30, failures: 20}}
methods: [mle, {method: boot-p, resamples: 250}]
YAML
}

# start_dns: serves the file `hosts` at Docker's address for it.
start_dns() {
  printf 'nameserver 127.0.0.11\nsearch drill.test\n' >resolv.conf
  start dns dnsmasq --keep-in-foreground --conf-file=/dev/null --pid-file= --log-facility=- --no-resolv --no-hosts \
    --addn-hosts="$work/hosts" --local=/#/ --bind-interfaces --listen-address=127.0.0.11
}

# inside NAME [COMMAND...]: runs a command in the container that NAME.json describes.
inside() { "$here/container" "$work/$1.json" "${@:2}"; }

# prometheus_says QUERY: whether the query has an answer.
prometheus_says() { http http://127.0.2.2:9090/api/v1/query --data-urlencode "query=$1" | jq -e '.data.result != []'; }

alerts_loaded() {
  diff <(sed -n 's/^ *- alert: //p' "$deploy/monitoring/alerts.yaml" | sort) \
    <(http http://127.0.2.2:9090/api/v1/rules | jq -r '.data.groups[].rules[] | select(.type == "alerting").name' | sort)
}

# use_cluster URL SILOS THREADS: what a user and Prometheus should see of silo-1, silo-2 and so on.
use_cluster() {
  local token
  token=$(inside silo-1 stress-strength token create ann 2>token.log) || fail "token create, in a silo's container"
  export STRESS_STRENGTH_TOKEN=$token
  check "the dashboard leads to its sign-in page" grep -qi token <(http --location "$1/")
  study 1000 >study.yaml
  check "a study runs through $1" timeout 120 stress-strength run study.yaml --server "$1" --out served.json
  timeout 120 stress-strength run study.yaml --state state --out embedded.json >embedded.log 2>&1
  check "its result is that of an embedded run" cmp <(jq 'del(.run)' served.json) <(jq 'del(.run)' embedded.json)

  check "/metrics takes the fixed secret" http -H "Authorization: Bearer $metrics_token" http://127.0.1.1:5080/metrics
  within 60 "Prometheus scrapes $2 silos" prometheus_says "sum(up) == $2"
  within 30 "they have $3 threads each" prometheus_says "min(stress_strength_threads) == $3 and max(stress_strength_threads) == $3"
  within 30 "Prometheus has the study's fits" prometheus_says 'sum(stress_strength_fits_total) > 0'
  check "Prometheus has every alert" alerts_loaded
}
