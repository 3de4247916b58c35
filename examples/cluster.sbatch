#!/usr/bin/env bash
# Runs a model under Slurm, in as many jobs as it takes:
#
#   sbatch examples/cluster.sbatch OUT MODEL [OPTION...]
#
# Five minutes before the time limit, the ranks write a checkpoint and the job goes back into the
# queue. After a crash, submit the same line again, on any number of nodes. See docs/clusters.md.
#
#SBATCH --job-name=hywarp
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=32
#SBATCH --time=12:00:00
#SBATCH --signal=USR1@300
#SBATCH --requeue
#SBATCH --open-mode=append
set -euo pipefail

if (($# < 2)); then
    echo "usage: sbatch cluster.sbatch OUT MODEL [OPTION...]" >&2
    exit 2
fi
out=$1 # on a file system that all nodes share
shift
hywarp=${HYWARP:-build/hywarp}

resuming=()
if [[ -e $out/checkpoint/index ]]; then resuming=(--resume "$out"); fi

# A rank that dies must take the others with it, or they would wait until the time limit.
srun --mpi="${SLURM_MPI_TYPE:-pmix}" --kill-on-bad-exit \
    "$hywarp" run "$@" --out "$out" "${resuming[@]}"

# A run that has stopped for a checkpoint ends with status 0 too, but without results.
if [[ ! -e $out/results.json ]]; then scontrol requeue "$SLURM_JOB_ID"; fi
