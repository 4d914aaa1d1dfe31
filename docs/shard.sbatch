#!/bin/bash
#SBATCH --job-name=clang-unify
#SBATCH --output=clang-unify-%A-%a.log
#
# Runs one shard of a search or a check as a task of a Slurm job array:
#
#   sbatch --wait --array=1-16 --cpus-per-task=8 shard.sbatch parts check src
#   clang-unify merge parts/*-of-16.json
#
# To run one task again, say how many there are: SHARDS=16 sbatch --array=3 ...
set -u

folder=$1 command=$2
shift 2
shard=$SLURM_ARRAY_TASK_ID shards=${SHARDS:-$SLURM_ARRAY_TASK_MAX}
part=$folder/$shard-of-$shards.json

mkdir -p "$folder" || exit
rm -f "$part"
clang-unify "$command" --shard="$shard/$shards" --format=json \
  -j "${SLURM_CPUS_PER_TASK:-1}" "$@" >"$part.tmp"
status=$?

# A task that was killed leaves no part that could pass for a whole one.
((status <= 2)) && mv "$part.tmp" "$part"
# 1 is an answer: no match, or some findings.
((status <= 1)) || exit "$status"
