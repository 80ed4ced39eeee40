/* The variables of expressions: their names, and where each exists. */
#pragma once

#include "card/reader.h"

/* What an expression may name besides the partons and the beams. They combine as bits. */
typedef enum {
  FKS_SCOPE_EVENT = 0,
  FKS_SCOPE_ONE_JET = 1 << 0,     /* pt */
  FKS_SCOPE_KEPT_JETS = 1 << 1,   /* pt1, njets */
  FKS_SCOPE_PAIR = 1 << 2,        /* pt_a, dphi */
  FKS_SCOPE_CONSTITUENT = 1 << 3, /* pt_c */
  FKS_SCOPE_ALL = (1 << 4) - 1,
} fks_scope;

/* `name` is in lower case, and `node` is the expression to blame. */
fksjet_status fks_find_variable(const fks_reader *reader, const fks_yaml *node, fks_scope scope,
                                const char *name, fks_variable *variable);

typedef struct {
  char text[24];
} fks_variable_name;

/* Without a jet's rank or subject. Empty for the variables that have none but with ranks. */
fks_variable_name fks_name_of_variable(fks_variable variable);

/* Whether some beams and place have a variable of this name. */
bool fks_is_variable(const fks_reader *reader, const char *name);

/* Refuses `name`, which needs the scope `needed`, unless `scope` has all that. */
fksjet_status fks_check_scope(const fks_reader *reader, const fks_yaml *node, fks_scope scope,
                              const char *name, fks_scope needed);

fks_scope fks_scope_of(fks_variable variable);

/* The number of kept jets that an event needs for the variable to exist. */
int fks_softest_rank(fks_variable variable);

/* The same for all of an expression, which may be absent. */
int fks_jets_needed(const fks_expression *expression);

/* All that its variables need, and FKS_SCOPE_KEPT_JETS for a sum over them or the like. */
fks_scope fks_scopes_in(const fks_expression *expression);

typedef bool fks_variable_test(fks_variable variable);

bool fks_has_variable(const fks_expression *expression, fks_variable_test *is_wanted);
