/* Matching words as people type them. ASCII letters only, whatever the locale. */
#pragma once

#include <stdbool.h>

static inline char fks_lower(char c) {
  return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline bool fks_is_letter(char c) {
  return fks_lower(c) >= 'a' && fks_lower(c) <= 'z';
}

/* What follows `prefix` in `text`, in any case of the letters, or NULL if the text starts otherwise. */
const char *fks_after_prefix(const char *text, const char *prefix);

/* Equal but for case and for hyphens, underscores and spaces inside: "anti-kT" is "antikt". */
bool fks_same_word(const char *a, const char *b);

/* Equal but for case, and for underscores of `name` that are left out: "xgamma" is "x_gamma", but "et_a" is
 * not "eta". */
bool fks_is_spelling_of(const char *typed, const char *name);

/* The search for what a misspelt word was meant to be. Starts as {.word = ...}. */
typedef struct {
  const char *word;
  const char *nearest; /* NULL while no candidate is near enough to be a slip; the first of equals */
  int distance;        /* insertions, deletions, changes and swaps of neighbours */
} fks_suggestion;

void fks_suggest(fks_suggestion *suggestion, const char *candidate);
