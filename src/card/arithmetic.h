/* An expression's operations on single numbers, to fold constants and to look ahead of the run. */
#pragma once

#include "card/expression.h"

/* A condition is 0 or 1. NaN stands for the unknown: false and NaN is false, true or NaN is true.
 * An operation of one operand ignores `b`. */
double fks_apply_operation(fks_operation operation, double a, double b);

/* A variable's value, or NaN if it is unknown. */
typedef double fks_known_value(const void *context, fks_variable variable);

/* NaN if the result is unknown, or the expression absent. */
double fks_evaluate_known(const fks_expression *expression, fks_known_value *known, const void *context);
