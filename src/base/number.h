/* Decimal numbers, read alike in every locale. */
#pragma once

#include <stdbool.h>

static inline bool fks_is_digit(char c) {
  return c >= '0' && c <= '9';
}

/* Reads the number that starts `text`: an optional sign, digits with an optional point, and an optional
 * exponent after e or Fortran's d. An underscore may stand between two digits. Returns the number's end, or
 * NULL if there is none. `value` is the number times 10^shift, rounded once; it is infinite on overflow. */
const char *fks_scan_number(const char *text, int shift, double *value);
