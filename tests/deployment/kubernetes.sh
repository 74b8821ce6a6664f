# shellcheck shell=bash
# Applies deploy/ to a real control plane that enforces the restricted profile, then runs the Pods that it stored.
# shellcheck source-path=SCRIPTDIR source=common.sh
source "$(dirname "$0")/common.sh"

make_certificates
openssl genrsa -out accounts.key 2048 2>>openssl.log
admin=$(openssl rand -hex 16)
echo "$admin,admin,admin,system:masters" >users.csv
start etcd etcd --data-dir etcd --unsafe-no-fsync \
  --listen-client-urls http://127.0.0.1:2379 --advertise-client-urls http://127.0.0.1:2379 --listen-peer-urls http://127.0.0.1:2380
start apiserver kube-apiserver --etcd-servers http://127.0.0.1:2379 --cert-dir apiserver --token-auth-file users.csv \
  --bind-address 127.0.0.1 --advertise-address 127.0.0.1 --endpoint-reconciler-type none --authorization-mode RBAC \
  --service-cluster-ip-range 10.96.0.0/24 --service-account-issuer https://drill.test \
  --service-account-key-file accounts.key --service-account-signing-key-file accounts.key
export KUBECONFIG=$work/kubeconfig
cat >"$KUBECONFIG" <<YAML
{apiVersion: v1, kind: Config, current-context: drill,
 clusters: [{name: drill, cluster: {server: "https://127.0.0.1:6443", certificate-authority: apiserver/apiserver.crt}}],
 users: [{name: admin, user: {token: "$admin"}}],
 contexts: [{name: drill, context: {cluster: drill, user: admin, namespace: lab}}]}
YAML
kube() { kubectl --request-timeout 20s "$@"; }
within 120 "the API server is ready" kube get --raw /readyz
start controllers kube-controller-manager --kubeconfig "$KUBECONFIG" --secure-port 0 --leader-elect=false \
  --controllers deployment,replicaset,serviceaccount

{
  kube create namespace lab
  kube label namespace lab pod-security.kubernetes.io/{enforce,warn}=restricted
  kube create secret generic stress-strength-database --from-file=password=<(printf %s "$password") \
    --from-literal=connection='Host=postgres;Database=studies;Username=postgres'
  kube create secret generic stress-strength-tls --from-file=tls.crt --from-file=tls.key --from-file=ca.crt
  kube create secret generic stress-strength-metrics --from-literal=token="$metrics_token"
} >kubectl.log
within 60 "the namespace has its service account" kube get serviceaccount default
check "the namespace refuses an ordinary Pod" grep -q 'violates PodSecurity' <(kube run ordinary --image none 2>&1)
check "the manifests apply with no warning" kube apply -k "$deploy" --validate=strict --warnings-as-errors
silos=$(kube get deployment stress-strength -o 'jsonpath={.spec.replicas}')
admitted() {
  kube get pods,secrets,configmaps,services -o json >stored.json
  jq -e "[.items[] | select(.kind == \"Pod\")] | length == $silos + 1" stored.json
}
within 60 "$silos silos' Pods and Prometheus's are admitted" admitted
stop controllers || true
stop apiserver || true
stop etcd || true

# describe APP INDEX NAME ADDRESS: does the kubelet's part, and writes NAME.json with the address in place of 0.0.0.0.
describe() {
  local path content
  jq --arg app "$1" --argjson index "$2" --arg own "$work/$3" --arg address "$4" \
    --argjson entrypoint "$(sed -n 's/^ENTRYPOINT //p' "$deploy/Dockerfile")" '
    .items as $items
    | def data($kind; $name): [$items[] | select(.kind == $kind and .metadata.name == $name)][0].data // error("no \($name)");
    [$items[] | select(.kind == "Pod" and .metadata.labels.app == $app)][$index] as $pod | $pod.spec.containers[0] as $c
    | ([$c.env[]? | {key: .name, value: (.value // (.valueFrom |
        if .secretKeyRef then data("Secret"; .secretKeyRef.name)[.secretKeyRef.key] | @base64d
        elif .fieldRef.fieldPath == "status.podIP" then $address
        elif .resourceFieldRef.resource == "requests.cpu" then $c.resources.requests.cpu
        else error("cannot resolve \(.)") end))}] | from_entries) as $variables
    | {
      $address, env: $variables, pod: $pod, readOnly: $c.securityContext.readOnlyRootFilesystem,
      user: ($pod.spec.securityContext | "\(.runAsUser):\(.runAsGroup)"),
      command: (($c.command // $entrypoint) + $c.args
        | map(gsub("\\$\\((?<name>\\w+)\\)"; $variables[.name]) | gsub("0\\.0\\.0\\.0"; $address))),
      mounts: [$c.volumeMounts[] | {source: "\($own).volumes/\(.name)", target: .mountPath, readOnly}],
      files: [$pod.spec.volumes[] | .name as $volume
        | if .secret then data("Secret"; .secret.secretName)
          elif .configMap then data("ConfigMap"; .configMap.name) | map_values(@base64) else {} end
        | to_entries[] | "\($own).volumes/\($volume)/\(.key) \(.value)"]
    }' stored.json >"$3.json"
  while read -r path content; do
    base64 -d <<<"$content" | install -D -m 440 -g "$(jq .pod.spec.securityContext.fsGroup "$3.json")" /dev/stdin "$path"
  done < <(jq -r '.files[]' "$3.json")
  # The Pod's address goes under the name of each Service that selects it.
  jq -r --slurpfile own "$3.json" '$own[0] as {$address, $pod} | .items[] | select(.kind == "Service")
    | select(.spec.selector.app == $pod.metadata.labels.app) | "\($address) \(.metadata.name).drill.test"' stored.json >>hosts
}
# port NAME PORT: the number of a container's named port.
port() { jq --arg name "$2" '.pod.spec.containers[0].ports[] | select(.name == $name).containerPort' "$1.json"; }
# probe NAME startup|liveness|readiness
probe() {
  local address name path limit
  read -r address name path limit < <(jq -r "[.address, (.pod.spec.containers[0].$2Probe
    | .httpGet.port, .httpGet.path, .timeoutSeconds)] | @tsv" "$1.json")
  http --max-time "$limit" "http://$address:$(port "$1" "$name")$path"
}

echo "127.0.0.2 postgres.drill.test" >hosts
for ((i = 1; i <= silos; i++)); do describe stress-strength $((i - 1)) "silo-$i" "127.0.1.$i"; done
describe stress-strength-prometheus 0 prometheus 127.0.2.2
check "liveness allows two minutes of failure" \
  jq -e '.pod.spec.containers[0].livenessProbe | .periodSeconds * (.failureThreshold - 1) >= 120' silo-1.json

start_dns
start_postgres "$password" studies
for name in prometheus $(seq -f silo-%g "$silos"); do start "$name" "$here/container" "$work/$name.json"; done
within 120 "silo-1 passes its startup probe" probe silo-1 startup
for name in $(seq -f silo-%g "$silos") prometheus; do
  within 120 "$name is ready" probe "$name" readiness
  check "$name is live" probe "$name" liveness
done
# With no kube-proxy, go where the web Service would send a call.
target=$(jq -r '.items[] | select(.metadata.name == "stress-strength-web").spec.ports[0].targetPort' stored.json)
web=http://$(awk '$2 == "stress-strength-web.drill.test" { print $1; exit }' hosts):$(port silo-1 "$target")
use_cluster "$web" "$silos" "$(jq -r '.pod.spec.containers[0].resources.requests.cpu' silo-1.json)"

stop postgres INT
within 60 "without the database, a silo is not ready" not probe silo-1 readiness
within 10 "but it is live" probe silo-1 liveness
start_postgres "$password" studies
for name in $(seq -f silo-%g "$silos"); do within 120 "$name is ready again" probe "$name" readiness; done
check "a silo exits with 0 on SIGTERM" stop silo-1
