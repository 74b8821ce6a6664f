# shellcheck shell=bash
# Renders compose.yaml, and runs each service's command and health check with its environment and mounts.
# shellcheck source-path=SCRIPTDIR source=common.sh
source "$(dirname "$0")/common.sh"

# Docker's own `docker compose` runs this same program.
render() { docker-compose --env-file /dev/null -f "$deploy/compose.yaml" --profile client config --format json; }
check "Compose refuses to go on without the secrets" not render
# The output is itself a Compose file, so each $ in it is doubled.
POSTGRES_PASSWORD=$password METRICS_TOKEN=$metrics_token render | sed 's/\$\$/$/g' >compose.json
holds() { jq -e "$1" compose.json; }
check "ports are published on loopback alone" holds '[.services[].ports[]?.host_ip] | unique == ["127.0.0.1"]'
check "silos and the database are on an internal network alone" holds \
  '.networks.default.internal and ([.services.silo, .services.postgres | .networks | keys] | unique == [["default"]])'
check "no service has Docker's socket" holds '[.services[].volumes[]?.source // empty | select(test("sock"))] == []'
check "a silo has 2 GiB" holds '.services.silo.mem_limit | tonumber == 2147483648'
value() { jq -r ".services.$1" compose.json; }
silos=$(value silo.deploy.replicas)

# describe SERVICE NAME ADDRESS: writes NAME.json, with the address in place of 0.0.0.0.
describe() {
  jq --arg service "$1" --arg own "$work/$2" --arg address "$3" --arg deploy "$deploy" --arg copy "$work/deploy" \
    --arg user "$(sed -n 's/^USER //p' "$deploy/Dockerfile")" '.services[$service] | {
      $address, user: (.user // $user), readOnly: .read_only, env: (.environment // {}),
      command: (.entrypoint + .command // [] | map(gsub("0\\.0\\.0\\.0"; $address))),
      probe: (.healthcheck.test[1:] // [] | map(gsub("127\\.0\\.0\\.1"; $address))),
      mounts: [(.volumes[]?, {target: (.tmpfs[]? | split(":")[0])}) | {target, readOnly: .read_only,
        source: (if .type == "bind" then $copy + (.source | ltrimstr($deploy)) else "\($own).volumes\(.target)" end)}]
    }' compose.json >"$2.json"
}
healthy() {
  local probe
  mapfile -t probe < <(jq -r '.probe[]' "$1.json")
  timeout 10 "$here/container" "$work/$1.json" "${probe[@]}"
}

cp -r "$deploy" deploy
sed -i 's/0\.0\.0\.0/127.0.2.1/' deploy/nginx.conf
chmod -R a+rX deploy
echo "127.0.0.2 postgres" >hosts
for ((i = 1; i <= silos; i++)); do
  echo "127.0.1.$i silo $(value 'silo.networks.default.aliases | join(" ")')" >>hosts
  describe silo "silo-$i" "127.0.1.$i"
done
describe web web 127.0.2.1
describe prometheus prometheus 127.0.2.2
web=http://127.0.2.1:$(value 'web.ports[0].target')

start_dns
start_postgres "$(value postgres.environment.POSTGRES_PASSWORD)" "$(value postgres.environment.POSTGRES_DB)"
check "Compose passes the password on unchanged" test "$(cat password)" = "$password"
check "a silo that has not started is unhealthy" not healthy silo-1
for name in web prometheus $(seq -f silo-%g "$silos"); do start "$name" "$here/container" "$work/$name.json"; done
for name in $(seq -f silo-%g "$silos") web; do within 120 "$name is healthy" healthy "$name"; done
check "a silo cannot write to its root" grep -q Read-only <(inside silo-1 touch /file 2>&1)
use_cluster "$web" "$silos" "$(value silo.cpus)"

# A valid study, padded with comments to just under the limit.
{ study 10 && awk 'BEGIN { for (i = 0; i < 63990; i++) printf "#%0998d\n", 0 }'; } >large.yaml
check "a body of 64 MB passes the proxy" \
  http -H "Authorization: Bearer $STRESS_STRENGTH_TOKEN" --data-binary @large.yaml "$web/api/studies"
redirect=$(http -o /dev/null -w '%header{location}' -H 'Host: lab.test:8443' -H 'X-Forwarded-Proto: https' "$web/")
check "the way to sign in names no scheme or host, and so stays on HTTPS" grep '^/sign-in' <<<"$redirect"

check "a silo exits with 0 on SIGTERM" stop silo-1
for ((i = 0; i < 2 * silos; i++)); do http "$web/healthz" >/dev/null || fail "the proxy passes over a stopped silo"; done
ok "the proxy passes over a stopped silo"
