/* A temporary folder with a card and a flux table. */
#pragma once

#include "cards.h"

typedef struct {
  char path[64], card[80], table[80];
} folder;

static inline folder make_folder(void) {
  folder f = {.path = P_tmpdir "/fksjet-card-XXXXXX"};
  require(mkdtemp(f.path), "no temporary folder");
  snprintf(f.card, sizeof f.card, "%s/card.yaml", f.path);
  snprintf(f.table, sizeof f.table, "%s/flux.txt", f.path);
  return f;
}

static inline void remove_folder(const folder *f) {
  remove(f->card);
  remove(f->table);
  assert_int_equal(rmdir(f->path), 0);
}

static inline void write_bytes(const char *path, const void *bytes, size_t size) {
  FILE *file = fopen(path, "wb");
  require(file, "cannot write %s", path);
  assert_int_equal(fwrite(bytes, 1, size, file), size);
  assert_int_equal(fclose(file), 0);
}

static inline void write_text(const char *path, const char *text) {
  write_bytes(path, text, strlen(text));
}

static inline const fks_card *load_file(void **state, const char *path) {
  fks_card *card;
  fksjet_error error;
  require(fks_card_read_file(path, NULL, 0, &card, &error) == FKSJET_OK, "%s", error.message);
  fks_card_free(*state);
  *state = card;
  return card;
}

static inline void assert_file_refused(const char *path, const char *message) {
  fks_card *card;
  fksjet_error error;
  require(fks_card_read_file(path, NULL, 0, &card, &error) == FKSJET_BAD_INPUT, "not refused with \"%s\"",
          message);
  assert_holds(error.message, message);
}
