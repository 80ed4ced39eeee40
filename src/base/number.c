#include "base/number.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { MAX_DIGITS = 64, MAX_EXPONENT = 100000000 };

/* The integer `digits` times 10^exponent. Without a decimal point, strtod reads it in any locale. */
typedef struct {
  char digits[MAX_DIGITS + 32];
  int n_digits;
  long exponent;
} decimal;

static const char *scan_digits(const char *at, bool fraction, decimal *number) {
  for (; fks_is_digit(*at); at += at[1] == '_' && fks_is_digit(at[2]) ? 2 : 1) {
    number->exponent -= fraction;
    if (number->n_digits == MAX_DIGITS)
      number->exponent++;
    else if (number->n_digits || *at != '0')
      number->digits[number->n_digits++] = *at;
  }
  return at;
}

static bool is_exponent_mark(char c) {
  return c == 'e' || c == 'E' || c == 'd' || c == 'D';
}

static const char *scan_exponent(const char *at, decimal *number) {
  if (!is_exponent_mark(*at))
    return at;
  const char *digit = at + 1 + (at[1] == '+' || at[1] == '-');
  if (!fks_is_digit(*digit))
    return at;
  long exponent = 0;
  for (; fks_is_digit(*digit); digit++)
    if (exponent < MAX_EXPONENT)
      exponent = 10 * exponent + (*digit - '0');
  number->exponent += at[1] == '-' ? -exponent : exponent;
  return digit;
}

static const char *scan_any_number(const char *text, int shift, double *value) {
  const char *at = text + (*text == '+' || *text == '-');
  if (!fks_is_digit(at[*at == '.']))
    return NULL;
  decimal number = {.exponent = shift};
  at = scan_digits(at, false, &number);
  if (*at == '.')
    at = scan_digits(at + 1, true, &number);
  at = scan_exponent(at, &number);
  snprintf(number.digits + number.n_digits, sizeof number.digits - (size_t)number.n_digits, "e%ld",
           number.exponent);
  double magnitude = number.n_digits ? strtod(number.digits, NULL) : 0;
  *value = *text == '-' ? -magnitude : magnitude;
  return at;
}

static const char *take_digits(const char *c, uint64_t *number) {
  for (; fks_is_digit(*c); c++)
    *number = 10 * *number + (uint64_t)(*c - '0');
  return c;
}

/* What PDF grids mostly hold, at a tenth of the cost: few digits and a small exponent,
 * where one operation on exact doubles rounds correctly (Clinger, PLDI 1990). NULL for anything else. */
static const char *scan_short_number(const char *text, int shift, double *value) {
  static const double power[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
                                 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
  uint64_t digits = 0, written = 0;
  const char *start = text + (*text == '-'), *point = take_digits(start, &digits);
  const char *fraction = point + (*point == '.'), *end = take_digits(fraction, &digits);
  if (point == start || end - start > 15)
    return NULL;
  long exponent = shift + (fraction - end);
  if ((*end == 'e' || *end == 'E') && (end[1] == '+' || end[1] == '-')) {
    const char *first = end + 2;
    end = take_digits(first, &written);
    if (end == first || end - first > 3)
      return NULL;
    exponent += first[-1] == '-' ? -(long)written : (long)written;
  }
  if (labs(exponent) > 22 || *end == '_' || is_exponent_mark(*end))
    return NULL;
  double size = exponent < 0 ? (double)digits / power[-exponent] : (double)digits * power[exponent];
  *value = start > text ? -size : size;
  return end;
}

const char *fks_scan_number(const char *text, int shift, double *value) {
  const char *end = scan_short_number(text, shift, value);
  return end ? end : scan_any_number(text, shift, value);
}
