#!/bin/sh
# A search across types as a Slurm job array. From a folder that all nodes share:
#
#   job=$(sbatch --parsable --array=1-16 shards.sbatch task.toml out)
#   sbatch --dependency=afterok:$job --wrap 'kin merge out --out out'
#
# The array must run from 1 without gaps. A job that is requeued or submitted again goes on where it stopped.
#SBATCH --job-name=kin
#SBATCH --cpus-per-task=1
#SBATCH --mem=1500M
#SBATCH --requeue
set -eu
exec kin solve "$1" --out "$2" --threads "$SLURM_CPUS_PER_TASK" --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_MAX"
