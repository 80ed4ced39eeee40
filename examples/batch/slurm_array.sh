#!/bin/sh
# Usage: slurm_array.sh CARD FOLDER JOBS POINTS
# Submits one warm-up, JOBS runs of POINTS points that share it, and their merger into FOLDER/merged.
# A job that is requeued goes on from its checkpoint. So does each job if this is run again, with more points too.
set -eu
export CARD="$1" FOLDER="$2" POINTS="$4"
jobs=$3
mkdir -p "$FOLDER"

# A job may be requeued on another kind of CPU, and must keep its instruction set.
export FKSJET_ISA=avx2

submit() {
  sbatch --parsable --export=ALL --output="$FOLDER/%x-%A-%a.log" --open-mode=append "$@" | cut -d ';' -f 1
}

# shellcheck disable=SC2016 # the job's shell expands the variables
{
  warm_up=$(submit --job-name=warm-up --cpus-per-task=8 --time=1:00:00 --wrap='exec fksjet run "$CARD" \
    --time 3000 --threads "$SLURM_CPUS_PER_TASK" --warm-up-only --resume -o "$FOLDER/warm-up"')

  runs=$(submit --job-name=run --array="1-$jobs" --dependency="afterok:$warm_up" --cpus-per-task=1 --time=12:00:00 \
    --requeue --signal=B:TERM@120 --wrap='exec fksjet run "$CARD" --points "$POINTS" --threads 1 \
    --warm-up "$FOLDER/warm-up" --seed "$SLURM_ARRAY_TASK_ID" --resume -o "$FOLDER/seed-$SLURM_ARRAY_TASK_ID"')

  submit --job-name=merge --dependency="afterok:$runs" --time=0:30:00 \
    --wrap='exec fksjet merge "$FOLDER"/seed-* -o "$FOLDER/merged"'
}
