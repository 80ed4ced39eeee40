/* Reading result.json back. No file that the card names is opened. */
#pragma once

#include <limits.h>
#include <stdio.h>

#include "base/json_field.h"
#include "result/result.h"

typedef struct {
  fks_result *result; /* the caller's to free; it owns its card, and the texts here */
  bool has_grids;     /* it was written with grids, whether or not they lie beside it now */
} fks_stored;

typedef struct {
  char folder[PATH_MAX], file[PATH_MAX];
} fks_stored_place;

/* `path` is a run's folder or its result.json, under any name. */
fksjet_status fks_stored_locate(const char *path, fks_stored_place *place, fksjet_error *error);

/* From such a path. `with_grids` reads those too, if they are there. */
fksjet_status fks_stored_read(const char *path, bool with_grids, fks_stored *stored, fksjet_error *error);

/* From an open result.json, without grids. `name` stands for it in messages. */
fksjet_status fks_stored_parse(FILE *stream, const char *name, fks_stored *stored, fksjet_error *error);

/* The variations, and every number of the histograms, from result.json's root, given result->card. */
fksjet_status fks_read_stored_bins(fks_json_field root, fks_result *result);

/* After that: `events`, and the histograms' `matched`, if it has them. */
fksjet_status fks_read_stored_matched(fks_json_field root, fks_result *result);
