/* The parts of `fksjet pdf`. */
#pragma once

#include "beam/pdf_set.h"
#include "cli/cli.h"

#define CLI_PDF_SERVER "https://lhapdfsets.web.cern.ch/lhapdfsets/current"

fksjet_status cli_pdf_list(fks_arena *arena, fksjet_error *error);
fksjet_status cli_pdf_info(const char *request, fks_arena *arena, fksjet_error *error);

typedef struct {
  const char *source;          /* a set's name or an archive's path */
  const char *folder, *server; /* NULL for the defaults */
  bool replace;
} cli_pdf_order;

fksjet_status cli_pdf_install(const cli_pdf_order *order, fks_arena *arena, fksjet_error *error);

/* Fails once a signal has asked the installation to end. */
fksjet_status cli_pdf_go_on(fksjet_error *error);

/* Makes the file `path`, through curl or wget. */
fksjet_status cli_pdf_download(const char *address, const char *path, fksjet_error *error);

/* The set's number of members, or 1 if it states none. */
int cli_pdf_n_members(const fks_pdf_set *set);

/* "3, 5-58" for the members that have no file, or "". NULL when memory runs out. */
const char *cli_pdf_missing_members(const fks_pdf_set *set, fks_arena *arena);
