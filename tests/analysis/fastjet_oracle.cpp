#include <fastjet/ClusterSequence.hh>
#include <fastjet/JadePlugin.hh>
#include <fastjet/SISConePlugin.hh>
#include <siscone/siscone.h>

#include "analysis/fastjet_oracle.h"

namespace {

fastjet::JetDefinition owning(fastjet::JetDefinition::Plugin *plugin) {
  fastjet::JetDefinition definition(plugin);
  definition.delete_plugin_when_unused();
  return definition;
}

fastjet::JetDefinition definition_of(const fks_jet_card &card) {
  switch (card.algorithm) {
  case FKS_JETS_KT:
    return {fastjet::kt_algorithm, card.r};
  case FKS_JETS_ANTIKT:
    return {fastjet::antikt_algorithm, card.r};
  case FKS_JETS_CAMBRIDGE:
    return {fastjet::cambridge_algorithm, card.r};
  case FKS_JETS_SISCONE:
    return owning(new fastjet::SISConePlugin(card.r, card.overlap));
  case FKS_JETS_JADE:
    return owning(new fastjet::JadePlugin());
  default:
    return {fastjet::ee_kt_algorithm};
  }
}

fastjet::ClusterSequence cluster(const particles &partons, const fastjet::JetDefinition &definition) {
  fastjet::ClusterSequence::set_fastjet_banner_stream(nullptr);
  siscone::Csiscone::set_banner_stream(nullptr);
  std::vector<fastjet::PseudoJet> inputs;
  inputs.reserve(partons.n);
  for (int k = 0; k < partons.n; k++)
    inputs.emplace_back(partons.p[k].x, partons.p[k].y, partons.p[k].z, partons.p[k].e);
  return {inputs, definition};
}

} // namespace

particles fastjet_jets(const fks_jet_card *definition, const particles *partons) {
  fastjet::JetDefinition algorithm = definition_of(*definition);
  if (definition->et_recombination)
    algorithm.set_recombination_scheme(fastjet::Et_scheme);
  fastjet::ClusterSequence sequence = cluster(*partons, algorithm);
  bool exclusive = definition->algorithm == FKS_JETS_DURHAM || definition->algorithm == FKS_JETS_JADE;
  std::vector<fastjet::PseudoJet> found =
      exclusive ? sequence.exclusive_jets_ycut(definition->y_cut) : sequence.inclusive_jets();
  if (definition->algorithm == FKS_JETS_SISCONE) /* the plugin adds four-momenta in any scheme */
    for (fastjet::PseudoJet &jet : found)
      jet = join(jet.constituents(), *algorithm.recombiner());
  particles jets = {};
  for (const fastjet::PseudoJet &jet : exclusive ? sorted_by_E(found) : sorted_by_pt(found))
    jets.p[jets.n++] = {jet.E(), jet.px(), jet.py(), jet.pz()};
  return jets;
}

double fastjet_durham_y(const particles *partons, int k) {
  return cluster(*partons, fastjet::ee_kt_algorithm).exclusive_ymerge_max(k);
}
