#include "beam/text.h"

#include <errno.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { MAX_MEGABYTES = 256 };

static fksjet_status cannot_read(const char *path, fksjet_error *error) {
  return fks_fail(error, FKSJET_BAD_INPUT, "%s: cannot be read: %s", path, strerror(errno));
}

static fksjet_status refuse_binary(const fks_text *text, fksjet_error *error) {
  const char *nul = text->next + strlen(text->next);
  if (nul == text->end)
    return FKSJET_OK;
  fks_text at = {.path = text->path, .line = 1};
  for (const char *c = text->next; c < nul; c++)
    at.line += *c == '\n';
  return fks_text_fail(&at, error, "a NUL byte: the file is damaged, compressed or not plain text");
}

fksjet_status fks_text_read(const char *path, fks_arena *arena, fks_text *text, fksjet_error *error) {
  struct stat facts;
  if (stat(path, &facts) != 0)
    return cannot_read(path, error);
  if (!S_ISREG(facts.st_mode) || facts.st_size > (off_t)MAX_MEGABYTES << 20)
    return fks_fail(error, FKSJET_BAD_INPUT, "%s: not a plain file of at most %d MB", path, MAX_MEGABYTES);
  char *bytes = fks_new(arena, char, facts.st_size + 1);
  if (!bytes)
    return fks_out_of_memory(error);
  FILE *file = fopen(path, "rb");
  if (!file)
    return cannot_read(path, error);
  size_t size = fread(bytes, 1, (size_t)facts.st_size, file);
  fksjet_status status = ferror(file) ? cannot_read(path, error) : FKSJET_OK;
  fclose(file);
  FKS_TRY(status);
  *text = (fks_text){.path = path, .next = bytes, .end = bytes + size};
  if (strncmp(bytes, "\xEF\xBB\xBF", 3) == 0)
    text->next += 3;
  return refuse_binary(text, error);
}

static bool is_blank(char c) {
  return c == ' ' || c == '\t' || c == '\r';
}

static bool is_digit(char c) {
  return c >= '0' && c <= '9';
}

static void skip_blanks(fks_line *line) {
  while (line->next < line->end && is_blank(*line->next))
    line->next++;
}

bool fks_text_next_line(fks_text *text, fks_line *line) {
  while (text->next < text->end) {
    const char *newline = memchr(text->next, '\n', (size_t)(text->end - text->next));
    *line = (fks_line){text->next, newline ? newline : text->end};
    text->next = newline ? newline + 1 : text->end;
    text->line++;
    skip_blanks(line);
    while (line->next < line->end && is_blank(line->end[-1]))
      line->end--;
    if (line->next < line->end && *line->next != '#')
      return true;
  }
  return false;
}

fks_line fks_line_next_word(fks_line *line) {
  skip_blanks(line);
  const char *start = line->next;
  while (line->next < line->end && !is_blank(*line->next))
    line->next++;
  return (fks_line){start, line->next};
}

/* digits * 10^exponent. Digits beyond the nineteenth are below a double's precision. */
typedef struct {
  uint64_t digits;
  int exponent;
} decimal;

static const char *take_digits(const char *c, bool after_point, decimal *number) {
  for (; is_digit(*c); c++) {
    bool fits = number->digits < 1000000000000000000u;
    if (fits)
      number->digits = 10 * number->digits + (uint64_t)(*c - '0');
    number->exponent += !fits - after_point;
  }
  return c;
}

/* Stays at `start` if no exponent stands there. */
static const char *take_exponent(const char *start, decimal *number) {
  if (*start != 'e' && *start != 'E' && *start != 'd' && *start != 'D')
    return start;
  const char *c = start + 1 + (start[1] == '-' || start[1] == '+');
  if (!is_digit(*c))
    return start;
  int exponent = 0;
  for (; is_digit(*c); c++)
    if (exponent < 100000000)
      exponent = 10 * exponent + (*c - '0');
  number->exponent += start[1] == '-' ? -exponent : exponent;
  return c;
}

/* One operation on two exact doubles rounds correctly (Clinger, PLDI 1990). The rest goes to
 * strtod, without a decimal point for the locale to misread. */
static double to_double(decimal number) {
  static const double power[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
                                 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
  if (number.digits >> 53 == 0 && abs(number.exponent) <= 22) {
    double digits = (double)number.digits;
    return number.exponent < 0 ? digits / power[-number.exponent] : digits * power[number.exponent];
  }
  char plain[40];
  snprintf(plain, sizeof plain, "%llue%d", (unsigned long long)number.digits, number.exponent);
  return strtod(plain, NULL);
}

bool fks_line_next_number(fks_line *line, double *value) {
  skip_blanks(line);
  const char *start = line->next, *c = start + (*start == '-' || *start == '+');
  if (start == line->end || !(is_digit(c[0]) || (c[0] == '.' && is_digit(c[1]))))
    return false;
  decimal number = {0};
  c = take_digits(c, false, &number);
  if (*c == '.')
    c = take_digits(c + 1, true, &number);
  c = take_exponent(c, &number);
  double size = to_double(number);
  if ((c < line->end && !is_blank(*c)) || !isfinite(size))
    return false;
  *value = *start == '-' && size > 0 ? -size : size;
  line->next = c;
  return true;
}

bool fks_string_to_number(const char *string, double *value) {
  fks_line line = {string, string + strlen(string)};
  return fks_line_next_number(&line, value) && line.next == line.end;
}
