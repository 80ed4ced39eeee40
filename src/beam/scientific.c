#include "beam/scientific.h"

#ifndef __APPLE__
#include <endian.h>
#endif
#include <stdint.h>
#include <string.h>

#include "base/number.h"

/* The first is of a sign, a digit, a point, eight digits, an exponent of three digits, and a blank. */
enum { LONGEST_WORD = 17, LARGEST_EXACT_POWER = 22 };

static const double POWERS[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
                                1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

static const uint64_t EACH_BYTE = 0x0101010101010101;

/* Up to eight decimals, in units of the eighth. Each step joins neighbours, which have twice the digits of
 * the last step's. */
static const char *take_decimals(const char *at, uint64_t *value) {
  uint64_t word;
  memcpy(&word, at, sizeof word);
  word = le64toh(word) ^ '0' * EACH_BYTE;
  uint64_t others = (word | (word + 6 * EACH_BYTE)) & 0xF0 * EACH_BYTE;
  int count = 8;
  if (others) {
    count = __builtin_ctzll(others) / 8;
    word &= (UINT64_C(1) << 8 * count) - 1;
  }
  word = (10 * word + (word >> 8)) & 0x00FF00FF00FF00FF;
  word = (100 * word + (word >> 16)) & 0x0000FFFF0000FFFF;
  *value = (10000 * word + (word >> 32)) & 0xFFFFFFFF;
  return at + count;
}

/* One operation on exact doubles rounds correctly (Clinger, PLDI 1990). NULL for any other number. */
static const char *scan(const char *text, double *value) {
  const char *first = text + (*text == '-');
  if (!fks_is_digit(first[0]) || first[1] != '.')
    return NULL;
  uint64_t decimals;
  const char *at = take_decimals(first + 2, &decimals);
  if ((at[0] != 'e' && at[0] != 'E') || (at[1] != '+' && at[1] != '-') || !fks_is_digit(at[2]) ||
      !fks_is_digit(at[3]))
    return NULL;
  int written = 10 * (at[2] - '0') + (at[3] - '0');
  const char *end = at + 4;
  if (fks_is_digit(*end))
    written = 10 * written + (*end++ - '0');
  int exponent = (at[1] == '-' ? -written : written) - 8;
  if (exponent > 0 || exponent < -LARGEST_EXACT_POWER)
    return NULL;
  double size = (double)((int64_t)decimals + (first[0] - '0') * INT64_C(100000000)) / POWERS[-exponent];
  *value = first > text ? -size : size;
  return end;
}

int fks_read_scientific(fks_line *line, const char *limit, int count, double *numbers) {
  const char *at = line->next;
  int done = 0;
  for (; done < count; done++) {
    const char *word = at;
    while (word < line->end && *word == ' ')
      word++;
    const char *end = word < line->end && limit - word >= LONGEST_WORD ? scan(word, &numbers[done]) : NULL;
    if (!end || end > line->end || (end < line->end && *end != ' '))
      break;
    at = end;
  }
  line->next = at;
  return done;
}
