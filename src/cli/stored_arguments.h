/* The arguments of the verbs that take stored results rather than a card. */
#pragma once

#include <stdbool.h>

#include "base/error.h"

typedef struct {
  const char *const *paths; /* at least one; they stay in `argv` */
  int n_paths;
  const char *output; /* NULL if not given */
  unsigned formats;   /* card/formats.h */
  bool quiet;
} cli_stored_arguments;

fksjet_status cli_parse_stored(int argc, char **argv, cli_stored_arguments *arguments, fksjet_error *error);
