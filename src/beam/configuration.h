/* What a set takes from lhapdf.conf, which moves its numbers although none of its files changes. */
#pragma once

#include "beam/metadata.h"

/* "KEY: VALUE, ..." in the order of the keys, without what is as LHAPDF's own file has it. NULL without
 * memory. */
const char *fks_configured_settings(const fks_metadata *metadata, fks_arena *arena);
