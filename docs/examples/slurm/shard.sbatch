#!/usr/bin/env bash
#SBATCH --job-name=highwater-shard
#SBATCH --requeue
# One task of the array. Arguments: PARTS_FOLDER SHARDS SCAN_ARGUMENT...
set -uo pipefail

# The number of shards is an argument, so that one task can be submitted again alone.
highwater scan "${@:3}" --threads "${SLURM_CPUS_PER_TASK:-1}" \
  --shard "$SLURM_ARRAY_TASK_ID/$2" -o "$1/$SLURM_ARRAY_TASK_ID.part"
status=$?
# With 3 the part is whole and lists the damaged logs, so the merge must still run.
exit $((status == 3 ? 0 : status))
