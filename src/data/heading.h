/* What the words at the head of a HEPData column say of its numbers. Private to data/. */
#pragma once

#include "card/data.h"
#include "card/units.h"

/* In lower case and without TeX's fonts, spaces and backslashes; \frac{a}{b} is {a}/{b}, and ** is ^. */
void fks_flatten_heading(const char *text, fks_plain_text *flat);

/* Whether two names are one quantity but for their typography: "$p_\mathrm{T}^{jet}$" and "PT(JET)". */
bool fks_same_quantity(const char *one, const char *other);

typedef struct {
  const char *name, *units; /* either may be empty; NULL in a format that has none */
} fks_heading;

/* FKS_VALUES_UNSTATED unless the heading leaves no doubt: a cross section, or its first derivative by the
 * axis's own quantity, its square or its logarithm. */
fks_values_kind fks_values_of_heading(fks_heading column, fks_heading axis, bool normalised);
