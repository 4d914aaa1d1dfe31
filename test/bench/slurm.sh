#!/bin/bash
# Tries docs/shard.sbatch on a real Slurm of one node, and checks that the merged
# shards equal one run. Slurm runs in a network of its own, with only loopback.
#
#   sudo test/bench/slurm.sh build PROJECT PATTERN
#
# It needs Debian's slurmctld, slurmd, slurm-client and iproute2.
set -euo pipefail

if [[ ${1-} != --inside ]]; then
  (($# == 3)) || { echo "usage: $0 BUILD_DIR PROJECT PATTERN" >&2 && exit 2; }
  # All that it starts ends with the PID namespace.
  exec unshare --net --uts --pid --fork --kill-child --mount-proc "$0" --inside "$@"
fi

script=$(realpath "$(dirname "$0")/../../docs/shard.sbatch")
PATH=$(realpath "$2/bin"):$PATH
project=$3 pattern=$4 shards=4
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

ip link set lo up
# With 127.0.0.1 alone, getaddrinfo tells Slurm that there is no IPv4.
ip address add 127.0.0.2/8 dev lo
hostname localhost
export SLURM_CONF=$work/slurm.conf
cat >"$SLURM_CONF" <<CONF
ClusterName=trial
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthType=auth/none
CredType=cred/none
MpiDefault=none
ProctrackType=proctrack/pgid
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes=localhost Default=YES
CONF
mkdir "$work/state" "$work/spool"
slurmctld -D >"$work/slurmctld.log" 2>&1 &
slurmd -D >"$work/slurmd.log" 2>&1 &

cd "$project"
export CLANG_UNIFY_CACHE_DIR=$work/cache
timeout 900 sbatch --wait --array=1-$shards --output="$work/task-%a.log" \
  "$script" "$work/parts" search "$pattern" || {
  tail -n 20 "$work"/*.log >&2
  exit 1
}
cat "$work"/task-*.log

clang-unify merge --format=json "$work"/parts/*-of-$shards.json >"$work/merged"
clang-unify search --no-cache --format=json "$pattern" | cmp - "$work/merged"
echo "$shards shards gave the same $(wc -l <"$work/merged") matches as one run"
