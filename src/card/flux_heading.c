#include "card/flux_heading.h"

#include <string.h>

#include "base/number.h"
#include "base/words.h"

typedef struct {
  int digits, points;
  int letters; /* that no number has */
  int others;  /* the same, but for ASCII letters */
  int length;
} word;

static word inspect(const char *text, size_t length) {
  /* What is typed or scanned for 0 and 1, and what a number has besides its digits. */
  static const char harmless[] = "OolI|eEdD+-*^";
  word w = {.length = (int)length};
  for (const char *c = text; c < text + length; c++) {
    bool continues_character = (*c & 0xC0) == 0x80;
    if (fks_is_digit(*c))
      w.digits++;
    else if (*c == '.')
      w.points++;
    else if (!strchr(harmless, *c) && !continues_character)
      *(fks_is_letter(*c) ? &w.letters : &w.others) += 1;
  }
  return w;
}

static bool resembles_number(word w) {
  return w.digits + w.points > w.letters + w.others && (w.digits || w.length > w.points);
}

bool fks_starts_with_missing_value(const char *line, const char *separators) {
  static const char *const marks[] = {"nan",   "-nan",  "inf",    "-inf",  "infinity", "na",
                                      "n/a",   "null",  "none",   "#n/a",  "#div/0!",  "#value!",
                                      "#ref!", "#num!", "#name?", "#null!"};
  line += strspn(line, separators);
  for (size_t i = 0; i < sizeof marks / sizeof *marks; i++) {
    const char *end = fks_after_prefix(line, marks[i]);
    if (end && strchr(separators, *end))
      return true;
  }
  return false;
}

fks_line_kind fks_classify_line(const char *line, const char *separators) {
  word first = {0}, last = {0};
  int n_words = 0, n_numbers = 0, n_last_numbers = 0;
  for (const char *at = line; *(at += strspn(at, separators)); at += last.length) {
    last = inspect(at, strcspn(at, separators));
    if (n_words++ == 0)
      first = last;
    n_numbers += resembles_number(last);
    n_last_numbers = resembles_number(last) ? n_last_numbers + 1 : 0;
  }
  /* "log10 y" and "v1.2 of the flux" are headings. */
  if (resembles_number(first) && (n_numbers == n_words || (n_words == 2 && first.points && first.digits)))
    return FKS_LINE_ROW;
  if (n_words == 2 && n_last_numbers == 1 && !first.letters)
    return FKS_LINE_ROW;
  bool numbered_title = first.length > 3 && last.digits == last.length; /* "Table 1" */
  return n_last_numbers >= 2 || (n_words == 2 && n_last_numbers == 1 && !numbered_title) ? FKS_LINE_DOUBTFUL
                                                                                         : FKS_LINE_HEADING;
}
