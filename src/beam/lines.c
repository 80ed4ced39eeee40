#include "beam/lines.h"

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/number.h"
#include "base/text.h"

enum { MAX_BYTES = 1 << 27 };

/* The file if it needs no decoding, which would double the time to load a grid; otherwise NULL. */
static char *read_plain(const char *path, size_t size, fks_arena *arena) {
  static const char usual[] = " \n\t0123456789+-.eE";
  char *bytes = size <= MAX_BYTES ? fks_new(arena, char, size + 1) : NULL;
  FILE *file = bytes ? fopen(path, "rbe") : NULL;
  if (!file)
    return NULL;
  bool whole = fread(bytes, 1, size, file) == size;
  fclose(file);
  const char *c = bytes + strspn(bytes, usual);
  while (*c > ' ' && *c <= '~')
    c += 1 + strspn(c + 1, usual);
  return whole && c == bytes + size ? bytes : NULL;
}

fksjet_status fks_text_read(const char *path, fks_arena *arena, fks_text *text, fksjet_error *error) {
  struct stat facts;
  bool exists = stat(path, &facts) == 0;
  if (exists && !S_ISREG(facts.st_mode))
    return fks_fail(error, FKSJET_BAD_INPUT, "%s: is not a plain file", path);
  fks_decoded_text file = {.text = exists ? read_plain(path, (size_t)facts.st_size, arena) : NULL};
  if (!file.text)
    FKS_TRY(fks_read_text_file(path, MAX_BYTES, arena, &file, error));
  *text = (fks_text){.path = path, .next = file.text, .end = file.text + strlen(file.text)};
  return FKSJET_OK;
}

static bool is_blank(char c) {
  return c == ' ' || c == '\t';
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

static const char *take_digits(const char *c, uint64_t *number) {
  for (; fks_is_digit(*c); c++)
    *number = 10 * *number + (uint64_t)(*c - '0');
  return c;
}

/* fks_scan_number for what grids mostly hold, at a tenth of the cost: few digits and a small exponent,
 * where one operation on exact doubles rounds correctly (Clinger, PLDI 1990). NULL for anything else. */
static const char *scan_short_number(const char *text, double *value) {
  static const double power[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
                                 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
  uint64_t digits = 0, written = 0;
  const char *start = text + (*text == '-'), *point = take_digits(start, &digits);
  const char *fraction = point + (*point == '.'), *end = take_digits(fraction, &digits);
  if (point == start || end - start > 15)
    return NULL;
  long exponent = fraction - end;
  if ((*end == 'e' || *end == 'E') && (end[1] == '+' || end[1] == '-')) {
    const char *first = end + 2;
    end = take_digits(first, &written);
    if (end == first || end - first > 3)
      return NULL;
    exponent += first[-1] == '-' ? -(long)written : (long)written;
  }
  if (labs(exponent) > 22 || !(*end == '\n' || is_blank(*end)))
    return NULL;
  double size = exponent < 0 ? (double)digits / power[-exponent] : (double)digits * power[exponent];
  *value = start > text ? -size : size;
  return end;
}

bool fks_line_next_number(fks_line *line, double *value) {
  skip_blanks(line);
  const char *end = scan_short_number(line->next, value);
  end = end ? end : fks_scan_number(line->next, 0, value);
  if (!end || end > line->end || (end < line->end && !is_blank(*end)) || !isfinite(*value))
    return false;
  line->next = end;
  return true;
}

bool fks_string_to_number(const char *string, double *value) {
  fks_line line = {string, string + strlen(string)};
  return fks_line_next_number(&line, value) && line.next == line.end;
}
