/* A result as files and as a table. docs/results.md is the manual. Nothing here depends on the locale. */
#pragma once

#include <stdio.h>

#include "output/result.h"

#define FKS_RESULT_FILE "result.json"
enum { FKS_RESULT_FORMAT = 1 };

/* With its parents. FKSJET_BAD_INPUT if that fails. */
fksjet_status fks_output_make_folder(const char *folder, fksjet_error *error);

/* For before any work: creates the folder with its parents, and checks that the files can be written
 * there. FKSJET_BAD_INPUT if not. */
fksjet_status fks_output_prepare(const char *folder, fksjet_error *error);

/* Writes result.json, report.html and any grids into a prepared folder. Earlier ones are replaced only once
 * all are complete on the disk. The card's `formats` follow. */
fksjet_status fks_output_write(const fks_result *result, const char *folder, fksjet_error *error);

/* Every histogram and one line of summary, within 100 columns. The warnings are left to the caller. */
fksjet_status fks_output_table(const fks_result *result, FILE *stream, fksjet_error *error);

/* The text of result.json. The caller frees it. */
fksjet_status fks_output_json(const fks_result *result, char **text, fksjet_error *error);
