#include "card/names.h"

#include <stdio.h>

const fks_name fks_algorithm_names[] = {{"kt", FKS_JETS_KT},
                                        {"antikt", FKS_JETS_ANTIKT},
                                        {"cambridge", FKS_JETS_CAMBRIDGE},
                                        {"cone", FKS_JETS_CONE},
                                        {"siscone", FKS_JETS_SISCONE},
                                        {"durham", FKS_JETS_DURHAM},
                                        {"jade", FKS_JETS_JADE},
                                        {"ee_cambridge", FKS_JETS_EE_CAMBRIDGE},
                                        {"exclusive_kt", FKS_JETS_EXCLUSIVE_KT},
                                        {"centauro", FKS_JETS_CENTAURO},
                                        {"akt", FKS_JETS_ANTIKT},
                                        {"cambridge/aachen", FKS_JETS_CAMBRIDGE},
                                        {"cambridge-aachen", FKS_JETS_CAMBRIDGE},
                                        {"c/a", FKS_JETS_CAMBRIDGE},
                                        {"snowmass", FKS_JETS_CONE},
                                        {0}};

const fks_name fks_boolean_names[] = {
    {"true", true}, {"false", false}, {"yes", true}, {"no", false}, {"on", true}, {"off", false}, {0}};

const fks_name fks_scheme_names[] = {{"msbar", FKS_SCHEME_MSBAR}, {"dis_gamma", FKS_SCHEME_DIS_GAMMA}, {0}};

const fks_name fks_flux_names[] = {{"ww", FKS_FLUX_WW},
                                   {"ww", FKS_FLUX_WW_ANGLE},
                                   {"proton", FKS_FLUX_PROTON},
                                   {"nucleus", FKS_FLUX_NUCLEUS},
                                   {"table", FKS_FLUX_TABLE},
                                   {"pomeron", FKS_FLUX_POMERON},
                                   {0}};

const fks_name fks_partition_names[] = {
    {"smooth", FKS_PARTITION_SMOOTH}, {"kt", FKS_PARTITION_KT}, {"cone", FKS_PARTITION_CONE}, {0}};

const char *fks_name_of(const fks_name *names, int value) {
  while (names->name && names->value != value)
    names++;
  return names->name;
}

static void describe_parameters(const fks_jet_card *jets, char *text, size_t size) {
  if (fks_geometry_of(jets) == FKS_IN_ANGLE)
    snprintf(text, size, "y_cut = %g", jets->y_cut);
  else if (jets->algorithm == FKS_JETS_EXCLUSIVE_KT)
    snprintf(text, size, "R = %g, d_cut = %g GeV^2", jets->r, jets->d_cut);
  else if (jets->algorithm == FKS_JETS_SISCONE)
    snprintf(text, size, "R = %g, overlap threshold %g", jets->r, jets->overlap);
  else if (jets->algorithm == FKS_JETS_CONE && jets->r_sep < 2)
    snprintf(text, size, "R = %g, R_sep = %g", jets->r, jets->r_sep);
  else
    snprintf(text, size, "R = %g", jets->r);
}

const char *fks_describe_jets(const fks_jet_card *jets, fks_arena *arena) {
  static const char *const titles[] = {[FKS_JETS_KT] = "Inclusive kt",
                                       [FKS_JETS_ANTIKT] = "Anti-kt",
                                       [FKS_JETS_CAMBRIDGE] = "Cambridge/Aachen",
                                       [FKS_JETS_CONE] = "Snowmass cone",
                                       [FKS_JETS_SISCONE] = "SISCone",
                                       [FKS_JETS_DURHAM] = "Durham",
                                       [FKS_JETS_JADE] = "JADE",
                                       [FKS_JETS_EE_CAMBRIDGE] = "Cambridge",
                                       [FKS_JETS_EXCLUSIVE_KT] = "Exclusive kt",
                                       [FKS_JETS_CENTAURO] = "Centauro"};
  char parameters[80], grooming[120] = "";
  if (jets->soft_drop.z_cut > 0)
    snprintf(grooming, sizeof grooming, "; soft drop with z_cut = %g and beta = %g%s", jets->soft_drop.z_cut,
             jets->soft_drop.beta, jets->soft_drop.grooms_constituents ? ", for the constituents too" : "");
  describe_parameters(jets, parameters, sizeof parameters);
  bool cut = jets->keep.n_nodes > 0, ranked = jets->rank.n_nodes > 0;
  return fks_arena_printf(arena, "%s jets%s with %s and %s recombination%s%s%s%s%s.", titles[jets->algorithm],
                          jets->breit_frame ? " in the Breit frame" : "", parameters,
                          jets->et_recombination ? "E_T" : "four-vector", cut ? ", kept if " : "",
                          cut ? jets->keep.text : "", ranked ? ", ranked by " : "",
                          ranked ? jets->rank.text : "", grooming);
}

const fks_name fks_aim_names[] = {{"typical", FKS_AIM_TYPICAL}, {"worst", FKS_AIM_WORST}, {0}};
