#!/usr/bin/env bash
# Lends a Slurm allocation to a cluster, as one silo, until the job ends. docs/deployment.md is the manual.
# usage: sbatch [--cpus-per-task=N] [--time=LIMIT] [--array=1-N] deploy/slurm.sbatch
#
#SBATCH --job-name=stress-strength
#SBATCH --nodes=1
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=4
#SBATCH --mem=2G
#SBATCH --time=04:00:00
# SIGTERM a minute early, so that the silo has left in good order by the time limit.
#SBATCH --signal=B:TERM@60
set -euo pipefail

fail() {
  echo "$*" >&2
  exit 2
}

[ -n "${SLURM_JOB_ID:-}" ] || fail "Submit this script with sbatch."
for name in STRESS_STRENGTH_{DATABASE,TLS_CERT,TLS_KEY,TLS_CA}; do
  [ -n "${!name:-}" ] || fail "Export $name before you call sbatch."
done
program=${SILO_COMMAND:-stress-strength}
command -v "$program" >/dev/null || fail "$program is not on this node. Export its full path as SILO_COMMAND."

# The other silos call this one back, so a host name that stands for loopback is of no use.
if [ -n "${SILO_NETWORK:-}" ]; then
  address=$(PATH=$PATH:/usr/sbin:/sbin ip -o address show to "$SILO_NETWORK" | awk -F'[ /]+' 'NR == 1 { print $4 }') || true
  [ -n "$address" ] || fail "This node has no address in SILO_NETWORK, $SILO_NETWORK."
else
  address=$(getent ahostsv4 "$(hostname)" | awk '$1 !~ /^127\./ && !found++ { print $1 }') || true
  [ -n "$address" ] || fail "This node's name gives no address but loopback. Export SILO_NETWORK, such as 10.0.0.0/16."
fi

# Whether anything on this node listens on a port.
taken() { grep -qsE "^ *[0-9]+: [0-9A-F]+:$(printf %04X "$1") [0-9A-F:]+ 0A " /proc/net/tcp /proc/net/tcp6; }

# Jobs that start together would all find the same ports free, so each first locks a slot of three ports. The lock is an
# advisory one on a CPU's folder in /sys: every user can open it, jobs share it even where each has its own /tmp, and a
# node has no more jobs than CPUs. It has no effect on the CPU. The silo inherits it, and it ends with the silo.
for slot in /sys/devices/system/cpu/cpu[0-9]*; do
  exec 9<"$slot"
  port=$((${SILO_FIRST_PORT:-21000} + 3 * ${slot##*cpu}))
  if flock --nonblock 9 && ! taken $port && ! taken $((port + 1)) && ! taken $((port + 2)); then
    threads=${SLURM_CPUS_PER_TASK:-$SLURM_CPUS_ON_NODE}
    echo "Job $SLURM_JOB_ID lends $threads threads at $address:$port."
    # The silo takes this shell's place, so that Slurm's signals reach it.
    exec "$program" serve --advertise "$address" --threads "$threads" \
      --silo-port $port --gateway-port $((port + 1)) --listen "http://127.0.0.1:$((port + 2))" "$@"
  fi
done
fail "Every slot of ports on this node is taken. Export another SILO_FIRST_PORT."
