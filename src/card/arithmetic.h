/* An expression's operations on single numbers, to fold constants and to look ahead for warnings. */
#pragma once

#include "card/expression.h"

/* A condition is 0 or 1. NaN stands for the unknown: false and NaN is false, true or NaN is true.
 * An operation of one operand ignores `b`. */
double fks_apply_operation(fks_operation operation, double a, double b);
