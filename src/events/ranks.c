/* In the machine's byte order: a head, then each rank's size and state. */
#include "events/ranks.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* A rank's own state starts with the version 1 (events/saved.c). */
enum { VERSION = 2 };

typedef struct {
  uint64_t version, n_ranks;
} head;

bool fks_rank_state_resize(fks_rank_state *state, size_t size) {
  free(state->bytes);
  state->bytes = malloc(size + 1);
  state->size = state->bytes ? size : 0;
  return state->bytes;
}

fksjet_status fks_rank_states_join(const fks_rank_state *states, int n_ranks, fks_arena *arena,
                                   const void **bytes, size_t *size, fksjet_error *error) {
  *bytes = states[0].bytes;
  *size = states[0].size;
  if (n_ranks == 1)
    return FKSJET_OK;
  *size = sizeof(head);
  for (int rank = 0; rank < n_ranks; rank++)
    *size += sizeof(uint64_t) + states[rank].size;
  char *at = fks_new(arena, char, *size);
  if (!at)
    return fks_out_of_memory(error);
  *bytes = at;
  at = mempcpy(at, &(head){VERSION, (uint64_t)n_ranks}, sizeof(head));
  for (const fks_rank_state *state = states; state < states + n_ranks; state++) {
    at = mempcpy(at, &(uint64_t){state->size}, sizeof(uint64_t));
    if (state->size)
      at = mempcpy(at, state->bytes, state->size);
  }
  return FKSJET_OK;
}

static fksjet_status keep(fks_rank_state *state, const void *bytes, size_t size, fksjet_error *error) {
  if (!fks_rank_state_resize(state, size))
    return fks_out_of_memory(error);
  memcpy(state->bytes, bytes, size);
  return FKSJET_OK;
}

fksjet_status fks_rank_states_split(const void *bytes, size_t size, int n_ranks, fks_rank_state *states,
                                    fksjet_error *error) {
  head top = {0};
  if (size >= sizeof top)
    memcpy(&top, bytes, sizeof top);
  uint64_t saved = top.version == VERSION ? top.n_ranks : 1;
  if (saved != (uint64_t)n_ranks)
    return fks_fail(error, FKSJET_BAD_INPUT,
                    "each rank goes on with its own event files, so this run needs %" PRIu64
                    " MPI rank%s, as before, and not %d",
                    saved, saved == 1 ? "" : "s", n_ranks);
  if (n_ranks == 1)
    return keep(states, bytes, size, error);
  const char *at = (const char *)bytes + sizeof top, *end = (const char *)bytes + size;
  for (int rank = 0; rank < n_ranks; rank++) {
    uint64_t own = UINT64_MAX;
    if ((size_t)(end - at) >= sizeof own) {
      memcpy(&own, at, sizeof own);
      at += sizeof own;
    }
    if (own > (size_t)(end - at))
      return fks_fail(error, FKSJET_BAD_INPUT, "the checkpoint's record of the events is damaged");
    FKS_TRY(keep(&states[rank], at, own, error));
    at += own;
  }
  return FKSJET_OK;
}
