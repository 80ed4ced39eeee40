/* The amplitudes that have closed forms: docs/closed-forms.md lists them. */
#pragma once

#include "amplitude/amplitudes.h"

bool fks_closed_forms_cover(const fks_amplitude_request *request);

/* FKSJET_BAD_INPUT for a request that is not covered. The list keeps no pointer into the request. */
fksjet_status fks_closed_forms_new(const fks_amplitude_request *request, fks_arena *arena,
                                   const fks_amplitudes **amplitudes, fksjet_error *error);
