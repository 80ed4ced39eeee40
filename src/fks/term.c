#include "fks/term.h"

static const double PICOBARN_GEV2 = 0.3893793721e9; /* (hbar c)^2, CODATA 2018 */

fks_term fks_born_term(const fks_process *process) {
  return (fks_term){.kind = FKS_TERM_BORN,
                    .process = process,
                    .n_events = 1,
                    .space = {.process = process, .legs = process->legs},
                    .alpha_s_power = process->alpha_s_power,
                    .couplings = PICOBARN_GEV2 * pow(4 * M_PI, process->alpha_s_power) *
                                 pow(4 * M_PI * process->alpha_em, process->alpha_power)};
}

/* The corrections are in units of alpha_s / (2 pi). */
static fks_term correction(const fks_process *process, fks_term_kind kind) {
  fks_term term = fks_born_term(process);
  term.kind = kind;
  term.order = FKS_NLO;
  term.alpha_s_power++;
  term.couplings /= 2 * M_PI;
  return term;
}

fks_term fks_virtual_term(const fks_process *process) {
  return correction(process, FKS_TERM_VIRTUAL);
}

fks_term fks_real_term(const fks_process *process, int emitter, fks_photon_scheme scheme) {
  fks_term term = correction(process, FKS_TERM_REAL);
  term.n_events = 2;
  term.real_legs = fks_legs_with_emission(&process->legs);
  term.sector = fks_sector_of(&process->legs, emitter);
  term.scheme = FKS_SCHEME_MSBAR;
  if (fks_emits_from_photon(&term)) {
    term.space.legs = fks_legs_with_parton_from(&process->legs, emitter);
    term.scheme = scheme;
  }
  return term;
}

/* The kernels are in units of (alpha_s / 4 pi)^2. */
fks_term fks_structure_term(const fks_process *process) {
  fks_term term = fks_born_term(process);
  term.kind = FKS_TERM_STRUCTURE;
  term.order = FKS_NNLO;
  term.alpha_s_power += 2;
  term.couplings /= 16 * M_PI * M_PI;
  return term;
}

fks_term fks_projected_term(fks_term correction, const fks_legs *one_jet) {
  correction.order = FKS_NNLO;
  correction.projected = correction.space.unresolved = true;
  correction.projected_legs = *one_jet;
  return correction;
}

fks_leg_set fks_emitters_of(const fks_process *process) {
  const fks_legs *legs = &process->legs;
  fks_leg_set emitters = legs->partons ? fks_only_leg(fks_end_of_partons(legs) - 1) : 0;
  for (int side = 0; side < 2; side++)
    if (legs->at[side].kind != FKS_LEG_LEPTON)
      emitters |= fks_only_leg(side);
  return emitters | legs->photons;
}
