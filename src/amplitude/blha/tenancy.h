/* A provider's state belongs to the process, so its library serves one set of terms at a time: a contract
 * with its parameters. Runs with the same terms share it. Other terms get it loaded anew, once it is free. */
#pragma once

#include "amplitude/blha/library.h"

typedef struct {
  const char *path;
  const char *terms;          /* all that `start` tells the provider */
  const char *own_parameters; /* the names of those that the card adds, which nothing else would reset */
  /* Starts the loaded library, and gives the provider's answer or the contract. */
  fksjet_status (*start)(void *context, const fks_blha_library *library, const char **answer);
  void *context;
} fks_blha_request;

/* Holds the library until the arena's deferred calls are made; *answer lasts as long. FKSJET_BAD_INPUT if it
 * serves other terms, or cannot forget them. */
fksjet_status fks_blha_hold(const fks_blha_request *request, fks_arena *arena, fks_blha_library *library,
                            const char **answer, fksjet_error *error);
