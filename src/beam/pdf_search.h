/* Where PDF sets are looked for. */
#pragma once

#include <stdbool.h>

#include "base/arena.h"
#include "base/error.h"

/* The user's own sets, under $HOME. */
#define FKS_PDF_HOME_FOLDER ".local/share/LHAPDF"

enum { FKS_PDF_MAX_NAME = 200 };

typedef struct {
  int count;
  const char **paths;
} fks_pdf_folders;

/* In the order of the search: LHAPDF's variable, its usual prefixes, the bundled sets. */
fksjet_status fks_pdf_list_folders(fks_arena *arena, fks_pdf_folders *folders, fksjet_error *error);

/* The file's path in the first folder that has it, or NULL. */
fksjet_status fks_pdf_find_file(const fks_pdf_folders *folders, const char *file, fks_arena *arena,
                                const char **path, fksjet_error *error);

bool fks_pdf_folder_has_set(const char *folder, const char *name);

/* Whether a set could be published under this name, which is then safe in a path and in an address. */
bool fks_pdf_is_set_name(const char *name);

/* The path of the set's .info. A miss names the folders and the nearest set in them. */
fksjet_status fks_pdf_find_set(const fks_pdf_folders *folders, const char *name, fks_arena *arena,
                               const char **info_path, fksjet_error *error);

/* An LHAPDF number, from every pdfsets.index in the folders. */
fksjet_status fks_pdf_find_number(const fks_pdf_folders *folders, int number, fks_arena *arena,
                                  const char **name, int *member, fksjet_error *error);
