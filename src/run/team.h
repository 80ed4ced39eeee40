/* The processes that share a run. The library knows no MPI: src/cli/mpi fills this in. Rank 0 leads, and
 * the others wait for its commands. A transport that fails ends all of them. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

typedef struct {
  int rank, n_ranks;
  int n_neighbours;    /* the ranks on this machine, this one included */
  bool allows_threads; /* beside the one that talks to the others */
  void (*send)(int to, const void *bytes, size_t size);
  void (*receive)(int from, void *bytes, size_t size);
  /* Both at once, so that a ring of ranks does not wait for ever. Either size may be 0. */
  void (*exchange)(int to, const void *going, size_t going_size, int from, void *coming, size_t coming_size);
  /* Every rank calls these two together. */
  void (*broadcast)(int from, void *bytes, size_t size);
  int (*lowest)(int value);
  void (*leave)(void);
} fks_team;

/* What is gathered goes up a binomial tree, whose root is rank 0. */
static inline int fks_team_parent(const fks_team *team) {
  return team->rank & (team->rank - 1);
}

/* The first after the rank itself, and 0 after the last. */
static inline int fks_team_next_child(const fks_team *team, int last) {
  int child = last == team->rank ? last + 1 : 2 * last - team->rank;
  return child < team->n_ranks && (child & (child - 1)) == team->rank ? child : 0;
}

typedef enum {
  FKS_COMMAND_PLAN,
  FKS_COMMAND_BATCH,
  FKS_COMMAND_HAND_OVER,
  FKS_COMMAND_END_EVENTS,
  FKS_COMMAND_END
} fks_command_kind;

typedef struct {
  fks_command_kind kind;
  uint64_t size;                /* of a plan */
  uint64_t settled, units, end; /* where the production stands, and where a batch takes it */
} fks_command;

/* Every rank gives its status, and gets the status and the message of the first that has failed. */
fksjet_status fks_team_agree(const fks_team *team, fksjet_status status, fksjet_error *error);
