/* What has no events for a shower. Each function is FKSJET_BAD_INPUT, with the reason. */
#pragma once

#include "engine/generator.h"

fksjet_status fks_require_matchable_card(const fks_card *card, fksjet_error *error);

/* What only the survey of the analysis can tell. */
fksjet_status fks_require_matchable_terms(const fks_generator *generator, fksjet_error *error);
