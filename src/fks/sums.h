/* Where the amplitudes can, they give the sums over subprocesses that a term needs, and not their parts. */
#pragma once

#include "fks/term.h"

/* Sets `channels`, `by_channel` and `by_limit` of a group that has all else. */
fksjet_status fks_sum_group(const fks_term *term, fks_subprocess_group *group, fks_arena *arena,
                            fksjet_error *error);
