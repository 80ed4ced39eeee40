#include "base/number.h"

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

static const char *scan_exponent(const char *at, decimal *number) {
  if (*at != 'e' && *at != 'E' && *at != 'd' && *at != 'D')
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

const char *fks_scan_number(const char *text, int shift, double *value) {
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
