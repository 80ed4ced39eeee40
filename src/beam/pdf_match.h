/* Whether a set suits the beam that names it. */
#pragma once

#include "beam/beams.h"
#include "beam/pdf_set.h"

/* Fills the beam's `conjugate` and `scheme`. Uses beam->pdf too, if that is loaded. */
fksjet_status fks_pdf_match(const fks_pdf_set *set, fks_beam *beam, fksjet_error *error);
