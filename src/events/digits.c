#include "events/digits.h"

#include <math.h>
#include <stdlib.h>

#define TENS(d) d "0" d "1" d "2" d "3" d "4" d "5" d "6" d "7" d "8" d "9"
static const char pairs[] =
    TENS("0") TENS("1") TENS("2") TENS("3") TENS("4") TENS("5") TENS("6") TENS("7") TENS("8") TENS("9");

#define FIVE_POWERS(first) (first), 10 * (first), 100 * (first), 1000 * (first), 10000 * (first)
static const uint64_t powers[] = {FIVE_POWERS(1ULL), FIVE_POWERS(100000ULL), FIVE_POWERS(10000000000ULL),
                                  FIVE_POWERS(1000000000000000ULL)};

static void put_digits(char *at, uint64_t value, int count) {
  for (; count > 1; count -= 2, value /= 100)
    memcpy(at + count - 2, pairs + 2 * (value % 100), 2);
  if (count)
    *at = (char)('0' + value);
}

char *fks_put_integer(char *at, int64_t value) {
  if (value < 0)
    *at++ = '-';
  uint64_t size = value < 0 ? -(uint64_t)value : (uint64_t)value;
  int count = 1;
  while (size >= powers[count])
    count++;
  put_digits(at, size, count);
  return at + count;
}

/* To the nearest whole number. A long double's 64 bits leave room for the roundings on the way. */
static uint64_t shift_decimally(double value, int places) {
  enum { STEP = 18 };
  long double shifted = value;
  for (; places > STEP; places -= STEP)
    shifted *= 1e18L;
  for (; places < 0; places += STEP)
    shifted /= 1e18L;
  return (uint64_t)llrintl(shifted * (int64_t)powers[places]);
}

char *fks_put_real(char *at, double value, int digits) {
  if (value == 0 || !isfinite(value))
    return fks_put_text(at, value == 0 ? "0" : isnan(value) ? "nan" : value > 0 ? "inf" : "-inf");
  *at = '-';
  at += value < 0;
  /* The binary exponent times log10(2), rounded down, is the decimal one or one less. */
  int exponent = (int)(ilogb(value) * 0.30102999566398120 + 1000) - 1000;
  uint64_t mantissa;
  while ((mantissa = shift_decimally(fabs(value), digits - 1 - exponent)) >= powers[digits])
    exponent++;
  put_digits(at + 1, mantissa, digits);
  at[0] = at[1];
  at[1] = '.';
  at = fks_put_text(at + 1 + digits, exponent < 0 ? "e-" : "e+");
  int count = abs(exponent) < 100 ? 2 : 3;
  put_digits(at, (uint64_t)abs(exponent), count);
  return at + count;
}
