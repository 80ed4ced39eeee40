/* Data files: finding them, and taking tables out of them. Private to data/. */
#pragma once

#include "data/table.h"

typedef struct fks_yoda_block fks_yoda_block;

typedef struct fks_data_file {
  const char *name; /* as the card has it */
  const char *path;
  const fks_yoda_block *blocks; /* one of these two is NULL */
  const fks_yaml *hepdata;
  int n_blocks;
  struct fks_data_file *next;
} fks_data_file;

/* The files of one card, each of which is read once. Starts as {card}. */
typedef struct {
  const fks_card *card;
  fks_arena arena;
  fks_data_file *files;
} fks_data_shelf;

/* The table's rows live in `arena`. */
fksjet_status fks_open_table(fks_data_shelf *shelf, const fks_table_name *name, fks_arena *arena,
                             fks_table *table, fksjet_error *error);

/* The two steps of that which follow the reading of the bytes. `file` has its path. */
fksjet_status fks_parse_data_file(const char *bytes, size_t size, fks_arena *arena, fks_data_file *file,
                                  fksjet_error *error);
fksjet_status fks_take_table(const fks_data_file *file, const fks_table_name *name, fks_arena *arena,
                             fks_table *table, fksjet_error *error);

/* Within the limits of a stored card. `text` is changed. */
fksjet_status fks_load_data_yaml(char *text, const char *path, fks_arena *arena, fks_yaml *root,
                                 fksjet_error *error);

/* The same two steps for each format. `text` is decoded, and is changed. A text without YODA's blocks leaves
 * `blocks` NULL, and is not changed. */
fksjet_status fks_index_yoda(char *text, fks_arena *arena, fks_data_file *file, fksjet_error *error);
fksjet_status fks_take_yoda(const fks_data_file *file, const fks_table_name *name, fks_arena *arena,
                            fks_table *table, fksjet_error *error);
fksjet_status fks_load_hepdata(char *text, fks_arena *arena, fks_data_file *file, fksjet_error *error);
fksjet_status fks_take_hepdata(const fks_data_file *file, const fks_table_name *name, fks_arena *arena,
                               fks_table *table, fksjet_error *error);
