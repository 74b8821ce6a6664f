# shellcheck shell=bash
# Lends two jobs of a one-node Slurm to a cluster of one silo. One is cancelled and one runs out of time, during a study.
# shellcheck source-path=SCRIPTDIR source=common.sh
source "$(dirname "$0")/common.sh"

export SLURM_CONF=$work/slurm.conf
mkdir controller node munge
cat >"$SLURM_CONF" <<CONF
ClusterName=drill
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=$work/munge/socket
StateSaveLocation=$work/controller
SlurmdSpoolDir=$work/node
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=4 RealMemory=8192
PartitionName=drill Nodes=localhost Default=YES
CONF
# Slurm's address look-ups fail on a machine that has no IPv4 address but 127.0.0.1.
ip address add 127.0.0.2/8 dev lo
(umask 077 && openssl rand 128 >munge/key)
start munged munged --foreground --socket "$work/munge/socket" --key-file "$work/munge/key" \
  --pid-file "$work/munge/pid" --seed-file "$work/munge/seed"
within 20 "MUNGE is up" test -S munge/socket
start slurmctld slurmctld -D
start slurmd slurmd -D

no_jobs() { [ -z "$(squeue --noheader)" ]; }
submitted=()
finish() {
  [ ${#submitted[@]} = 0 ] || { scancel --quiet "${submitted[@]}" && (within 60 "no job is left" no_jobs); } || true
  stop_all
}
trap finish EXIT

make_certificates
start_postgres "$password" studies
export STRESS_STRENGTH_DATABASE='Host=127.0.0.2;Database=studies;Username=postgres' PGPASSWORD=$password
export STRESS_STRENGTH_TLS_CERT=$work/tls.crt STRESS_STRENGTH_TLS_KEY=$work/tls.key STRESS_STRENGTH_TLS_CA=$work/ca.crt
start home stress-strength serve --threads 1
idle() { [ "$(sinfo --noheader --format %t)" = idle ]; }
within 60 "Slurm's node is idle" idle
within 120 "the lasting silo is ready" http http://127.0.0.1:5080/readyz
token=$(stress-strength token create ann 2>token.log)
call() { http -H "Authorization: Bearer $token" "$@"; }

# lend SBATCH_FLAG...: sets `job`.
lend() {
  job=$(sbatch --parsable "$@" "$deploy/slurm.sbatch")
  submitted+=("$job")
}
job_is() { scontrol --oneliner show job "$1" | grep -E "JobState=$2"; }
port_of() { sed -n 's/^Job .* at .*:\([0-9]*\)\.$/\1/p' "slurm-$1.out" | grep .; }
# ask JOB PATH
ask() { call "http://127.0.0.1:$(($(port_of "$1") + 2))$2"; }
metric() { ask "$1" /metrics | sed 's/{.*}//' | awk -v name="$2" '$1 == name { sum += $2 } END { print sum + 0 }'; }
computes() { [ "$(metric "$1" stress_strength_fits_total)" != 0 ]; }

lend --cpus-per-task=1
within 30 "a node whose name gives only loopback is refused" grep 'Export SILO_NETWORK' "slurm-$job.out"

# Slurm looks at the clock every 30 s, so the signal comes after 30 to 60 s of these two minutes.
export SILO_NETWORK=127.0.0.1/32
lend --hold --cpus-per-task=1 --time=2 && timed=$job
lend --hold --cpus-per-task=2 && cancelled=$job
scontrol release "$timed,$cancelled"
for job in "$timed" "$cancelled"; do within 60 "job $job's silo is ready" ask "$job" /readyz; done
check "two jobs on one node have different ports" test "$(port_of "$timed")" != "$(port_of "$cancelled")"

total=150000
id=$(study $total | call --data-binary @- http://127.0.0.1:5080/api/studies | jq -r .id)
url=http://127.0.0.1:5080/api/studies/$id
status_is() { call "$url" | jq -e "$1"; }
# during_study COMMAND...: extends the study whenever it nears its end, so that it outlasts the jobs on any machine.
during_study() {
  if status_is '.state == "done" or (.secondsLeft // 100) < 10'; then
    total=$((total * 3 / 2))
    call --json "{\"replications\": $total}" "$url/extend"
  fi
  "$@"
}
# left JOB: its silo is out of the cluster, by its own vote alone.
left() {
  local query
  query="SELECT status = 6 AND suspicions ~ ('^[^|]*:' || port || '@[^|]*\$') FROM silo WHERE port = $(port_of "$1")"
  psql -h 127.0.0.2 -U postgres -d studies -Atc "$query" | grep -x t
}
for job in "$timed" "$cancelled"; do within 30 "job $job computes part of the study" during_study computes "$job"; done
check "each has its allocation's threads" \
  test "$(metric "$timed" stress_strength_threads) $(metric "$cancelled" stress_strength_threads)" = "1 2"

scancel "$cancelled"
within 25 "scancel ends job $cancelled, with exit code 0" during_study job_is "$cancelled" 'CANCELLED .* ExitCode=0:0'
check "its silo left in good order" left "$cancelled"
within 120 "the time limit's signal ends job $timed, with exit code 0" during_study job_is "$timed" 'COMPLETED .* ExitCode=0:0'
check "its silo left in good order" left "$timed"
check "the study is still running" status_is '.state == "running"'
within 300 "the lasting silo finishes all $total replications" status_is ".state == \"done\" and .done == $total"
check "the study has its result" call "$url/result"
