/* What a set describes, told by its valence quarks, and how it serves a neutron or a nucleus. A set's key
 * `Particle` cannot tell: some sets of whole nuclei say 2212, and so do those of bound protons. */
#pragma once

#include "beam/beams.h"

fks_valence fks_valence_of(const fks_pdf *pdf);

/* Of a nucleon or a nucleus: there are three valence quarks, or antiquarks. */
bool fks_is_baryon(fks_valence valence);

/* Z / A of a baryon. */
double fks_proton_share(fks_valence valence);

/* Of a baryon that is neither a proton nor a neutron. */
bool fks_is_mixture(fks_valence valence);

/* Whether the beam is a charged meson by its name, such as pi+, and its set that of the opposite charge. */
bool fks_has_opposite_meson(const fks_beam *beam);

/* Sets the beam's `valence`, `exchanged_share` and, for an antiparticle, `conjugate`, from its nominal
 * member. */
fksjet_status fks_apply_isospin(const fks_card *run, fks_beam *beam, fksjet_error *error);
