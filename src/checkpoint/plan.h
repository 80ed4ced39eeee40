/* What the warm-up has learnt, in a checkpoint. */
#pragma once

#include "checkpoint/archive.h"
#include "engine/generator.h"

/* Raise this with any change after which saved sums or a saved plan mean something else: the terms, their
 * maps of the random numbers, the streams, the fields of the plan, the schedule or the layout of the sums.
 * Moving a function from one term to another needs none, as a refit of the loops' approximation does: all
 * terms have done the same units, so each version's part of the sums is whole. */
enum { FKS_SAMPLER_REVISION = 3 };

/* Writes or reads. `part` names the integration. */
fksjet_status fks_archive_plan(fks_archive *archive, fks_generator *generator, fksjet_error *error);
