/* The strong coupling, whatever its source, as one curve in ln mu^2. */
#pragma once

#include "beam/beams.h"
#include "beam/curve.h"
#include "beam/metadata.h"
#include "beam/running.h"

struct fks_alpha_s {
  bool is_fixed; /* at `last`, with no curve */
  fks_curve curve;
  double first, power; /* below the curve: first (mu^2 / its lowest)^power, up to FKS_ALPHA_S_MAX */
  double last;         /* above the curve */
};

/* Any kind but FKS_ALPHA_S_PDF. */
fksjet_status fks_alpha_s_of_card(const fks_couplings_card *couplings, fks_arena *arena, fks_alpha_s *alpha_s,
                                  fksjet_error *error);

fksjet_status fks_alpha_s_of_set(const fks_metadata *metadata, fks_arena *arena, fks_alpha_s *alpha_s,
                                 fksjet_error *error);
