/* Histograms in the formats of other programs. docs/results.md is the manual. */
#pragma once

#include "card/formats.h"
#include "output/result.h"

/* `formats` is a set of card/formats.h, and the folder exists. Each file is replaced once it is whole. */
fksjet_status fks_export(const fks_result *result, unsigned formats, const char *folder, fksjet_error *error);

/* Those that have been exported into the folder. */
unsigned fks_formats_in(const char *folder);
