#include "amplitude/table.h"

#include "support/testing.h"

#include <string.h>

enum { LONGEST_WORD = 31 };

static bool read_word(FILE *table, char word[LONGEST_WORD + 1]) {
  return fscanf(table, "%31s", word) == 1;
}

FILE *table_open(const char *name) {
  char path[4096];
  snprintf(path, sizeof path, SOURCE_DIR "/tests/data/amplitudes/%s.dat", name);
  FILE *table = fopen(path, "r");
  require(table, "cannot open %s", path);
  return table;
}

bool table_has(FILE *table, const char *word) {
  long start = ftell(table);
  char found[LONGEST_WORD + 1];
  if (read_word(table, found) && !strcmp(found, word))
    return true;
  require(fseek(table, start, SEEK_SET) == 0, "cannot go back in the table");
  return false;
}

double table_number(FILE *table) {
  char word[LONGEST_WORD + 1], *end;
  require(read_word(table, word), "the table ends too soon");
  double number = strtod(word, &end);
  require(!*end, "'%s' is not a number", word);
  return number;
}

void table_numbers(FILE *table, int count, double *numbers) {
  for (int n = 0; n < count; n++)
    numbers[n] = table_number(table);
}

void table_close(FILE *table) {
  char word[LONGEST_WORD + 1];
  bool left = read_word(table, word);
  fclose(table);
  require(!left, "the table goes on with '%s'", word);
}
