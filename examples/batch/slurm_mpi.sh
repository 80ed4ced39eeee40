#!/bin/sh
# Usage: sbatch slurm_mpi.sh CARD FOLDER PRECISION
# One run on eight nodes, with one rank on each and a thread on every core. Submit it again to go on.
#SBATCH --nodes=8
#SBATCH --ntasks-per-node=1
#SBATCH --exclusive
#SBATCH --time=4:00:00
#SBATCH --signal=B:USR1@300
#SBATCH --requeue

# With exec the signal reaches mpirun, which passes it on: the run then ends with a result and a checkpoint.
exec mpirun --bind-to none fksjet run "$1" -o "$2" --precision "$3" --resume
