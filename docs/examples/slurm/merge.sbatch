#!/usr/bin/env bash
#SBATCH --job-name=highwater-merge
# Arguments: PARTS_FOLDER REPORT
set -euo pipefail

highwater merge "$1"/*.part --threads "${SLURM_CPUS_PER_TASK:-1}" -o "$2"
