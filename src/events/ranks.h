/* Under MPI each rank writes files of its own. Rank 0 keeps the saved states of all, for the checkpoint. */
#pragma once

#include <stdint.h>

#include "base/arena.h"
#include "base/error.h"

typedef struct {
  int rank, n_ranks; /* 0 and 1 without MPI */
} fks_rank;

/* The ranks take turns in numbering the run's groups. */
static inline uint64_t fks_serial_in_run(fks_rank own, uint64_t serial) {
  return serial * (uint64_t)own.n_ranks + (uint64_t)own.rank;
}

typedef struct {
  void *bytes; /* from malloc; NULL for none */
  size_t size;
} fks_rank_state;

/* Makes room for a new state in place of the old. False without memory. */
bool fks_rank_state_resize(fks_rank_state *state, size_t size);

/* As one record, which for one rank is just its state. */
fksjet_status fks_rank_states_join(const fks_rank_state *states, int n_ranks, fks_arena *arena,
                                   const void **bytes, size_t *size, fksjet_error *error);

/* FKSJET_BAD_INPUT if the record is damaged, or of another number of ranks. */
fksjet_status fks_rank_states_split(const void *bytes, size_t size, int n_ranks, fks_rank_state *states,
                                    fksjet_error *error);
