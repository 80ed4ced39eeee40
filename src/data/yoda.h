/* A block of a YODA file. Private to data/. */
#pragma once

#include "data/file.h"

struct fks_yoda_block {
  const char *type; /* the tag after "YODA_", such as SCATTER2D_V2 */
  const char *path;
  const char *body; /* the lines between BEGIN and END */
  int line;         /* of BEGIN */
};

fksjet_status fks_read_yoda_block(const fks_yoda_block *block, fks_arena *arena, fks_table *table,
                                  fksjet_error *error);

/* Adds the sources to a scatter's rows, or sets lost_sources. `text` follows the annotation's key. */
fksjet_status fks_read_error_breakdown(const char *text, fks_arena *arena, fks_table *table,
                                       fksjet_error *error);
