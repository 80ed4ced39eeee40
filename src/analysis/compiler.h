/* From the card's jet definitions and expressions to instructions. Each function emits only what
 * its result needs, and the builder drops repeats, so asking twice costs nothing in the run. */
#pragma once

#include "analysis/builder.h"
#include "card/variables.h"

typedef struct {
  fks_builder builder;
  const fks_calculation *calculation;
  const bool *is_used;       /* by a histogram, for each jet definition */
  bool partons_apart;        /* only for events with no two partons within fks_merging_azimuth */
  bool no_partons;           /* the builder's rows then have one place, without a jet */
  bool by_halves;            /* as fks_event has it */
  const fks_value *isolated; /* the photon whose isolation is being compiled, and which `pt` is of */
  /* Of the entry that is being compiled: whose pair it is, and by fks_subject the index in a row of jets or
   * partons. */
  fks_pair_kind pairs;
  int subjects[FKS_OF_CONSTITUENT + 1];
  /* For an event of many particles, these are in the scratch before the program runs: two rows, of any
   * length, whose unused places have no momentum, and each shape at its kind plus its rank. */
  struct {
    bool are_there;
    fks_value jets, partons, shapes;
  } given;
} fks_compiler;

static inline fks_analysis_frame fks_frame_of(const fks_compiler *compiler) {
  return compiler->calculation->processes[0].frame;
}

/* One jet or a row of them, and what is known of it. */
typedef struct {
  fks_value value;
  bool massless, has_rapidity;
} fks_jets;

/* jet_sets.c */

/* Whether a jet may lie along a beam, so that pt = 0 does not say that it is absent. */
bool fks_clusters_by_angle(const fks_jet_card *definition);

/* Partons further apart in azimuth than this merge in none of the definitions that cluster by azimuth in
 * the event's own frame. 0 if there is no such definition. */
double fks_merging_azimuth(const fks_compiler *compiler);

fks_jets fks_compile_partons(fks_compiler *compiler, bool to_lab);
fks_value fks_compile_merge_history(fks_compiler *compiler, fks_jet_algorithm algorithm);

/* The row of a definition's jets before `keep`, and the row of masks that says which are there. */
fks_jets fks_compile_jets(fks_compiler *compiler, const fks_jet_card *definition);
fks_value fks_compile_jets_exist(fks_compiler *compiler, const fks_jet_card *definition);

/* FKS_VAR_PT to FKS_VAR_ETA_LAB, but for the groomed ones. */
fks_value fks_compile_jet_variable(fks_compiler *compiler, const fks_jet_card *definition, fks_jets jets,
                                   fks_variable_kind kind);

/* dis_variables.c */

/* The lepton's and the current hemisphere's. */
fks_value fks_compile_of_dis(fks_compiler *compiler, fks_variable_kind kind);

fks_value fks_compile_z(fks_compiler *compiler, const fks_jet_card *definition, fks_value jets);

/* As a jet in the laboratory. It may be a neutrino. */
fks_value fks_compile_scattered_lepton(fks_compiler *compiler);

/* boson_variables.c */

/* A variable of one lepton, photon or boson, or of a pair of leptons or photons. */
fks_value fks_compile_of_bosons(fks_compiler *compiler, fks_variable variable);

/* A jet's variable for which fks_is_with_particle. */
fks_value fks_compile_with_particle(fks_compiler *compiler, fks_value jets_in_lab, fks_variable_kind kind);

/* As a jet. */
fks_value fks_compile_boson(fks_compiler *compiler);

/* Whether every photon is isolated. */
fks_value fks_compile_isolation(fks_compiler *compiler);

/* expressions.c */

/* The vreal at this offset in the fks_event. */
fks_value fks_read_event(fks_compiler *compiler, size_t offset);

/* A row if it has a variable of the current jet. It may name no more jets than there are partons.
 * `definition` is NULL where there are no jets. An absent expression is true. */
fks_value fks_compile_expression(fks_compiler *compiler, const fks_jet_card *definition,
                                 const fks_expression *expression);

/* The row of masks of the jets that are there and pass `keep`. */
fks_value fks_compile_kept(fks_compiler *compiler, const fks_jet_card *definition);

/* The row of kept jets, by rank. */
fks_jets fks_compile_ranked(fks_compiler *compiler, const fks_jet_card *definition);

/* Whether at least `count` jets are kept. */
fks_value fks_compile_has_jets(fks_compiler *compiler, const fks_jet_card *definition, int count);

/* reductions.c */

/* The sum, or with FKS_OP_MAX or FKS_OP_MIN the extreme, of a row's elements where `among`. Infinite for the
 * extreme of none. */
fks_value fks_reduce(fks_builder *builder, fks_operation operation, fks_value row, fks_value among);

/* FKS_OP_SUM_JETS to FKS_OP_COUNT_JETS. */
fks_value fks_compile_over_jets(fks_compiler *compiler, const fks_jet_card *definition,
                                fks_operation operation, fks_value operand);

/* pairs.c */

/* A variable with a subject other than the jet, or one of a pair. */
fks_value fks_compile_of_subjects(fks_compiler *compiler, const fks_jet_card *definition,
                                  fks_variable variable);

/* The two momenta's E + pz, with z along that beam of the card, or along its mirror image. */
fks_value fks_compile_along_beam(fks_compiler *compiler, fks_value one, fks_value other, int beam);

fks_value fks_compile_z_pom(fks_compiler *compiler, fks_value ranked);
fks_value fks_compile_of_pomeron(fks_compiler *compiler, fks_variable_kind kind);
