/* The formats in which histograms are exported. A set of them is a sum of these bits. */
#pragma once

#include "base/error.h"

enum { FKS_FORMAT_YODA = 1, FKS_FORMAT_YODA1 = 2, FKS_FORMAT_HEPDATA = 4, FKS_FORMAT_CSV = 8 };

/* Adds those that `text` names, with commas between them, to *formats. A message starts with `option`. */
fksjet_status fks_read_formats_option(const char *option, const char *text, unsigned *formats,
                                      fksjet_error *error);
