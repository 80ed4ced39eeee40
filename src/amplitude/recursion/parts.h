/* The parts of a group's amplitudes, one for each pairing of identical quarks and attachment of the bosons,
 * and the couplings with which a member adds them. */
#pragma once

#include <string.h>

#include "amplitude/recursion/interpreter.h"
#include "amplitude/recursion/point.h"

enum { FKS_MAX_ATTACHMENTS = FKS_MAX_LINES * FKS_MAX_LINES };

/* The pairings that give the antiquarks the same helicities, and so interfere. The parts of their
 * amplitude are numbered by pairing, and then by attachment. */
typedef struct {
  fks_leg_set helicities;
  fks_leg_set flipped; /* the group's antiquarks whose helicity is not that of the program's in their place */
  int n_pairings, n_attachments;
  int pairings[FKS_MAX_PAIRINGS];
} fks_coherent_pairings;

/* What multiplies an attachment, in the pairings that have it. */
typedef struct {
  vcomplex value;
  uint32_t pairings;
} fks_part_coupling;

static inline int fks_count_pairings(uint32_t pairings) {
  return __builtin_popcount(pairings);
}

/* Leaves the amplitudes of one pairing after another. `group_legs` may have the gluons in another order. */
static inline void fks_run_pairings(fks_bg_point *point, const fks_bg_group *group,
                                    const fks_bg_program *program, const int *group_legs, vreal *work,
                                    vcomplex *amplitudes) {
  const fks_bg_process *process = group->process;
  int n_lines = process->basis.content.n_lines, legs[FKS_MAX_LEGS];
  const vpropagator *propagators[FKS_LEG_SETS];
  memcpy(legs, group_legs, sizeof legs);
  for (uint32_t left = group->pairings; left; left &= left - 1) {
    const fks_pairing *pairing = &process->pairings[fks_set_first(left)];
    for (int line = 0; line < n_lines; line++)
      legs[n_lines + line] = group_legs[n_lines + pairing->antiquarks[line]];
    fks_bg_point_load_fermions(point, &process->basis.content, legs, work);
    fks_bg_point_find_propagators(point, program, legs, propagators);
    fks_bg_program_run(program, propagators, work, amplitudes);
    amplitudes += program->n_amplitudes;
  }
}

static inline fks_leg_set fks_antiquark_helicities(const fks_bg_process *process, int pairing,
                                                   fks_leg_set helicities) {
  fks_leg_set negative = 0;
  for (int line = 0; line < process->basis.content.n_lines; line++)
    negative |= (fks_leg_set)!fks_has_leg(helicities, line) << process->pairings[pairing].antiquarks[line];
  return negative;
}

/* Takes the first of the pairings that are left, and those that interfere with it. */
static inline void fks_take_coherent(const fks_bg_process *process, uint32_t *left,
                                     fks_coherent_pairings *coherent) {
  fks_leg_set wanted = fks_antiquark_helicities(process, fks_set_first(*left), coherent->helicities);
  coherent->flipped = (wanted ^ fks_antiquark_helicities(process, 0, coherent->helicities))
                      << process->basis.content.n_lines;
  coherent->n_pairings = 0;
  for (uint32_t rest = *left; rest; rest &= rest - 1) {
    int pairing = fks_set_first(rest);
    if (fks_antiquark_helicities(process, pairing, coherent->helicities) == wanted) {
      coherent->pairings[coherent->n_pairings++] = pairing;
      *left ^= 1u << pairing;
    }
  }
}

/* From the amplitudes of one helicity, in the colour basis of the group's own legs. */
static inline void fks_gather_parts(const fks_bg_group *group, const fks_bg_program *program,
                                    const fks_coherent_pairings *coherent, const vcomplex *amplitudes,
                                    vcomplex *parts) {
  const fks_bg_process *process = group->process;
  int size = process->basis.size;
  for (int i = 0; i < coherent->n_pairings; i++) {
    const fks_pairing *pairing = &process->pairings[coherent->pairings[i]];
    int n_earlier = fks_count_pairings(group->pairings & fks_set_range(0, coherent->pairings[i]));
    const vcomplex *from = amplitudes + n_earlier * program->n_amplitudes;
    for (int attachment = 0; attachment < coherent->n_attachments; attachment++, parts += size)
      for (int element = 0; element < size; element++)
        parts[pairing->elements[element]] = c_scale(v_splat(pairing->sign), *from++);
  }
}

static inline fks_part_coupling fks_photon_coupling(const fks_content *content,
                                                    const fks_bg_group_member *member, int attachment) {
  double charges = 1;
  for (int photon = 0; photon < content->n_photons; photon++, attachment /= content->n_lines)
    charges *= member->quarks[attachment % content->n_lines].charge;
  return (fks_part_coupling){{.re = v_splat(charges)}, member->pairings};
}

/* The mirror image of a helicity has the conjugate amplitudes, so its couplings are conjugated instead. */
static inline void fks_find_couplings(const fks_bg_point *point, const fks_bg_process *process,
                                      const fks_bg_group_member *member,
                                      const fks_coherent_pairings *coherent, bool mirrored,
                                      fks_part_coupling *couplings) {
  const fks_fermion_couplings *lepton = &point->list->lepton;
  const fks_content *content = &process->basis.content;
  fks_leg_set negative = mirrored ? ~coherent->helicities : coherent->helicities;
  fks_leg_set lines = process->w.lines ? process->w.lines : fks_set_range(0, content->n_lines);
  for (int attachment = 0; attachment < coherent->n_attachments; attachment++, lines &= lines - 1) {
    if (!content->n_lepton_currents) {
      couplings[attachment] = fks_photon_coupling(content, member, attachment);
      continue;
    }
    int line = fks_set_first(lines);
    double charges = lepton->charge * member->quarks[line].charge;
    double heavy = lepton->heavy[fks_has_leg(negative, fks_coloured_legs(content))] *
                   member->quarks[line].heavy[fks_has_leg(negative, line)];
    vcomplex value = {.re = v_splat(charges)};
    if (heavy != 0)
      value = c_add_scaled(value, v_splat(heavy),
                           mirrored ? c_conjugate(point->heavy_ratio) : point->heavy_ratio);
    couplings[attachment] =
        (fks_part_coupling){value, charges == 0 && heavy == 0 ? 0 : member->carriers[line]};
  }
}
