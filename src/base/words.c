#include "base/words.h"

#include <string.h>

#include "base/number.h"

enum { MAX_LENGTH = 64, MAX_DISTANCE = 3 };

const char *fks_after_prefix(const char *text, const char *prefix) {
  for (; *prefix; text++, prefix++)
    if (fks_lower(*text) != fks_lower(*prefix))
      return NULL;
  return text;
}

/* Those that follow the character at `at`. A last one stays, as it may be the sign of a charge. Between two
 * digits they count as one hyphen, so that 1-2 is not 12. */
static const char *skip_separators(const char *at, bool *between_digits) {
  const char *next = at + 1;
  while ((*next == '-' || *next == '_' || *next == ' ') && next[1])
    next++;
  *between_digits = next > at + 1 && fks_is_digit(*at) && fks_is_digit(*next);
  return next;
}

bool fks_same_word(const char *a, const char *b) {
  bool a_parted = false, b_parted = false;
  while (*a && fks_lower(*a) == fks_lower(*b) && a_parted == b_parted) {
    a = skip_separators(a, &a_parted);
    b = skip_separators(b, &b_parted);
  }
  return !*a && !*b;
}

bool fks_is_spelling_of(const char *typed, const char *name) {
  for (; *name; name++)
    if (fks_lower(*typed) == fks_lower(*name))
      typed++;
    else if (*name != '_')
      return false;
  return !*typed;
}

static int smaller(int a, int b) {
  return a < b ? a : b;
}

/* The optimal string alignment distance, without regard to case. */
static int edit_distance(const char *a, int m, const char *b, int n) {
  int d[MAX_LENGTH + 1][MAX_LENGTH + 1];
  for (int i = 0; i <= m; i++)
    for (int j = 0; j <= n; j++) {
      if (!i || !j) {
        d[i][j] = i + j;
        continue;
      }
      char x = fks_lower(a[i - 1]), y = fks_lower(b[j - 1]);
      d[i][j] = smaller(smaller(d[i - 1][j], d[i][j - 1]) + 1, d[i - 1][j - 1] + (x != y));
      if (i > 1 && j > 1 && x == fks_lower(b[j - 2]) && y == fks_lower(a[i - 2]))
        d[i][j] = smaller(d[i][j], d[i - 2][j - 2] + 1);
    }
  return d[m][n];
}

void fks_suggest(fks_suggestion *suggestion, const char *candidate) {
  const char *word = suggestion->word;
  int m = (int)strnlen(word, MAX_LENGTH + 1), n = (int)strnlen(candidate, MAX_LENGTH + 1);
  if (m < 1 || n < 1 || m > MAX_LENGTH || n > MAX_LENGTH)
    return;
  int distance = edit_distance(word, m, candidate, n), longer = m + n - smaller(m, n);
  bool near = distance <= smaller((longer + 1) / 3, MAX_DISTANCE);
  if (!near && (fks_after_prefix(word, candidate) || fks_after_prefix(candidate, word))) {
    near = true; /* an abbreviation, or a word spelt out: ranked after any slip */
    distance += MAX_DISTANCE;
  }
  if (near && (!suggestion->nearest || distance < suggestion->distance)) {
    suggestion->nearest = candidate;
    suggestion->distance = distance;
  }
}
