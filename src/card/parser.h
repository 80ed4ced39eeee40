/* From the text of an expression to its nodes. Arithmetic on constants is done at once. */
#pragma once

#include "card/variables.h"

/* A NULL node leaves the expression as it was. The card's beams must have been read. */
fksjet_status fks_read_formula(fks_reader *reader, const fks_yaml *node, fks_scope scope,
                               fks_expression *expression);
fksjet_status fks_read_condition(fks_reader *reader, const fks_yaml *node, fks_scope scope,
                                 fks_expression *expression);
