#!/usr/bin/env bash
# Starts PostgreSQL and three silos on loopback, with no containers, and stops them on Ctrl+C.
# usage: deploy/local-cluster.sh FOLDER     FOLDER keeps the database and the logs from one start to the next.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
mkdir -p "${1:?usage: local-cluster.sh FOLDER}"
folder=$(cd "$1" && pwd)
port=54329

# Debian keeps the server's programs off the PATH.
for place in /usr/lib/postgresql/*/bin; do PATH=$PATH:$place; done
command -v initdb >/dev/null || { echo "Install the PostgreSQL server first." >&2; exit 1; }

# PostgreSQL refuses to run as root.
as_owner=(env)
mkdir -p "$folder/postgres"
if [ "$(id -u)" = 0 ]; then
  as_owner=(setpriv --reuid=postgres --regid=postgres --clear-groups)
  chown postgres: "$folder/postgres"
fi
postgres() { (cd / && "${as_owner[@]}" "$@" --pgdata="$folder/postgres" >/dev/null); }

dotnet publish "$root/client/StressStrength.Cli" -c Release -o "$folder/bin" --verbosity quiet --disable-build-servers
[ -f "$folder/postgres/PG_VERSION" ] || postgres initdb --auth=trust --username=postgres
postgres pg_ctl start --wait --log="$folder/postgres/log" -o "-h 127.0.0.1 -p $port -k ''"

silos=()
stop() {
  kill "${silos[@]}" 2>/dev/null || true
  wait
  postgres pg_ctl stop
}
trap stop EXIT
trap 'exit 0' INT TERM

threads=$((($(getconf _NPROCESSORS_ONLN) + 2) / 3))
for i in 0 1 2; do
  "$folder/bin/stress-strength" serve --database "Host=127.0.0.1;Port=$port;Username=postgres" --threads "$threads" \
    --silo-port $((11111 + i)) --gateway-port $((30000 + i)) --listen "http://127.0.0.1:$((5080 + i))" 2>"$folder/silo-$i.log" &
  silos+=($!)
done

for i in 0 1 2; do
  until grep -q 'Ready at' "$folder/silo-$i.log"; do
    kill -0 "${silos[i]}" 2>/dev/null || { tail -n 3 "$folder/silo-$i.log" >&2; exit 1; }
    sleep 0.2
  done
done

cat <<TEXT
Three silos are running. In another terminal:
  export STRESS_STRENGTH_SERVER=orleans://127.0.0.1:30000,127.0.0.1:30001,127.0.0.1:30002
  $folder/bin/stress-strength run examples/hybrid-coverage.yaml
TEXT
wait
