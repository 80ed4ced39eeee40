/* The variables of expressions: their names, and where each exists. */
#pragma once

#include "card/reader.h"

/* What an expression may name besides the partons and the beams. They combine as bits. */
typedef enum {
  FKS_SCOPE_EVENT = 0,
  FKS_SCOPE_ONE_JET = 1 << 0,   /* pt */
  FKS_SCOPE_KEPT_JETS = 1 << 1, /* pt1, njets */
} fks_scope;

/* `name` is in lower case, and `node` is the expression to blame. */
fksjet_status fks_find_variable(const fks_reader *reader, const fks_yaml *node, fks_scope scope,
                                const char *name, fks_variable *variable);

fks_scope fks_scope_of(fks_variable variable);

/* The number of kept jets that an event needs for the variable to exist. */
int fks_softest_rank(fks_variable variable);
