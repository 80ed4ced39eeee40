/* The arguments of the verbs that take no card. */
#pragma once

#include "cli/cli.h"

typedef struct {
  const char *name, *short_name; /* "--output", and "-o" or NULL */
  const char **value;            /* NULL for a switch, which sets `given` */
  bool *given;
} cli_plain_option;

/* `options` ends with {0}. Leaves the other words at the start of `argv`, and their number in *argc. */
fksjet_status cli_take_options(int *argc, char **argv, const cli_plain_option *options, fksjet_error *error);
