/* Where PDF sets are looked for. */
#pragma once

#include "base/arena.h"
#include "base/error.h"

typedef struct {
  int count;
  const char **paths;
} fks_pdf_folders;

/* In the order of the search: LHAPDF's variable, its usual prefixes, the bundled sets. */
fksjet_status fks_pdf_list_folders(fks_arena *arena, fks_pdf_folders *folders, fksjet_error *error);

/* The file's path in the first folder that has it, or NULL. */
fksjet_status fks_pdf_find_file(const fks_pdf_folders *folders, const char *file, fks_arena *arena,
                                const char **path, fksjet_error *error);

/* The path of the set's .info. A miss names the folders and the nearest set in them. */
fksjet_status fks_pdf_find_set(const fks_pdf_folders *folders, const char *name, fks_arena *arena,
                               const char **info_path, fksjet_error *error);

/* An LHAPDF number, from every pdfsets.index in the folders. */
fksjet_status fks_pdf_find_number(const fks_pdf_folders *folders, int number, fks_arena *arena,
                                  const char **name, int *member, fksjet_error *error);
