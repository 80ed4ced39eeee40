#include "card/boson_variables.h"

#include <stdio.h>
#include <string.h>

#include "card/names.h"

static const fks_name properties[] = {{"pt", FKS_VAR_PARTICLE_PT},
                                      {"y", FKS_VAR_PARTICLE_Y},
                                      {"eta", FKS_VAR_PARTICLE_ETA},
                                      {"phi", FKS_VAR_PARTICLE_PHI},
                                      {"m", FKS_VAR_PARTICLE_M},
                                      {"e", FKS_VAR_PARTICLE_E},
                                      {0}};

static const fks_name particles[] = {{"boson", FKS_PARTICLE_BOSON},
                                     {"lepton1", FKS_PARTICLE_LEPTON_1},
                                     {"lepton2", FKS_PARTICLE_LEPTON_2},
                                     {"lepton_plus", FKS_PARTICLE_LEPTON_PLUS},
                                     {"lepton_minus", FKS_PARTICLE_LEPTON_MINUS},
                                     {"photon1", FKS_PARTICLE_PHOTON_1},
                                     {"photon2", FKS_PARTICLE_PHOTON_2},
                                     {"miss", FKS_PARTICLE_NEUTRINO},
                                     {0}};

/* Keys of a section that has not been read are still spelt as typed. */
static const fks_yaml *child_named(const fks_yaml *node, const char *key) {
  for (const fks_yaml *child = node && node->kind == FKS_YAML_MAPPING ? node->first : NULL; child;
       child = child->next)
    if (fks_same_word(key, child->key))
      return child;
  return NULL;
}

bool fks_names_bosons(const fks_card *card) {
  const fks_yaml *histograms = fks_yaml_get(card->tree, "histograms");
  bool found = card->process.bosons;
  for (const fks_yaml *h = histograms ? histograms->first : NULL; h && !found; h = h->next) {
    const fks_yaml *bosons = child_named(child_named(h, "process"), "bosons");
    found = bosons && (bosons->first || bosons->kind == FKS_YAML_SCALAR);
  }
  return found;
}

fks_variable_name fks_name_of_particle(fks_variable variable) {
  fks_variable_name name;
  snprintf(name.text, sizeof name.text, "%s_%s", fks_name_of(properties, variable.kind),
           fks_name_of(particles, variable.particle));
  return name;
}

bool fks_look_up_particle(const char *name, fks_variable *variable) {
  for (const fks_name *property = properties; property->name; property++) {
    const char *rest = fks_after_prefix(name, property->name);
    for (const fks_name *particle = particles; rest && *rest == '_' && particle->name; particle++)
      if (fks_is_spelling_of(rest + 1, particle->name) &&
          (property->value != FKS_VAR_PARTICLE_M || particle->value == FKS_PARTICLE_BOSON)) {
        *variable = (fks_variable){(fks_variable_kind)property->value,
                                   .particle = (fks_particle_role)particle->value};
        return true;
      }
  }
  return false;
}

static bool has_particle(const fks_process_card *process, fks_particle_role particle) {
  fks_boson_set bosons = process->bosons;
  switch (particle) {
  case FKS_PARTICLE_BOSON:
    return bosons;
  case FKS_PARTICLE_LEPTON_1:
    return fks_gives_leptons(bosons);
  case FKS_PARTICLE_LEPTON_2:
    return bosons == FKS_BOSONS_Z;
  case FKS_PARTICLE_LEPTON_PLUS:
    return bosons == FKS_BOSONS_Z || bosons == FKS_BOSONS_W_PLUS;
  case FKS_PARTICLE_LEPTON_MINUS:
    return bosons == FKS_BOSONS_Z || bosons == FKS_BOSONS_W_MINUS;
  case FKS_PARTICLE_PHOTON_1:
    return fks_count_photons(bosons) > 0;
  case FKS_PARTICLE_PHOTON_2:
    return fks_count_photons(bosons) > 1;
  default:
    return process->w_exchange;
  }
}

void fks_suggest_particles(const fks_card *card, fks_suggestion *suggestion, fks_variable_name *nearest) {
  for (const fks_name *particle = particles; particle->name; particle++)
    for (const fks_name *property = properties;
         property->name && has_particle(&card->process, (fks_particle_role)particle->value); property++) {
      fks_variable_name name = fks_name_of_particle(
          (fks_variable){(fks_variable_kind)property->value, .particle = (fks_particle_role)particle->value});
      fks_suggest(suggestion, name.text);
      if (suggestion->nearest == name.text) {
        *nearest = name;
        suggestion->nearest = nearest->text;
      }
    }
}

static const char *lack_of_particle(const fks_process_card *process, fks_particle_role particle) {
  static const char *const needs[] = {
      [FKS_PARTICLE_BOSON] = "a boson",
      [FKS_PARTICLE_LEPTON_1] = "the charged lepton of a W or a Z",
      [FKS_PARTICLE_LEPTON_2] = "a second charged lepton (a neutrino's is pt_miss)",
      [FKS_PARTICLE_LEPTON_PLUS] = "a positive lepton (lepton1 has either charge)",
      [FKS_PARTICLE_LEPTON_MINUS] = "a negative lepton (lepton1 has either charge)",
      [FKS_PARTICLE_PHOTON_1] = "an outgoing photon",
      [FKS_PARTICLE_PHOTON_2] = "two outgoing photons",
      [FKS_PARTICLE_NEUTRINO] = "a neutrino"};
  return has_particle(process, particle) ? NULL : needs[particle];
}

/* These are not defined where the boson has no pT. */
static bool needs_recoil(fks_variable variable) {
  bool of_direction = variable.kind == FKS_VAR_PARTICLE_PHI || variable.kind == FKS_VAR_PARTICLE_ETA;
  return variable.kind == FKS_VAR_PHI_CS || (of_direction && variable.particle == FKS_PARTICLE_BOSON);
}

/* What the variable needs, and the process lacks; else NULL. */
static const char *lack_of(const fks_card *card, const fks_process_card *process, fks_variable variable) {
  fks_variable_kind kind = variable.kind;
  if (needs_recoil(variable) && process->jets == 0)
    return "a boson with a pT at lowest order, and so process.jets of 1 or more";
  if (fks_is_of_particle(kind))
    return lack_of_particle(process, variable.particle);
  if (card->collision == FKS_COLLISION_DIS && (fks_is_of_lepton(kind) || kind == FKS_VAR_DPHI_LEPTON ||
                                               kind == FKS_VAR_QT_LEPTON || kind == FKS_VAR_DR_LEPTON))
    return process->w_exchange
               ? "a scattered charged lepton (the neutrino has pt_miss, phi_miss and dphi_miss)"
               : NULL;
  switch (kind) {
  case FKS_VAR_DPHI_LEPTON:
  case FKS_VAR_DR_LEPTON:
    return lack_of_particle(process, FKS_PARTICLE_LEPTON_1);
  case FKS_VAR_DPHI_PHOTON:
  case FKS_VAR_DR_PHOTON:
    return lack_of_particle(process, FKS_PARTICLE_PHOTON_1);
  case FKS_VAR_DPHI_MISS:
    return lack_of_particle(process, FKS_PARTICLE_NEUTRINO);
  case FKS_VAR_MT_LEPTON:
    return fks_is_w(process->bosons) ? NULL : "the lepton and the neutrino of a W";
  case FKS_VAR_DPHI_LEPTONS:
  case FKS_VAR_DR_LEPTONS:
    return lack_of_particle(process, FKS_PARTICLE_LEPTON_1);
  case FKS_VAR_DPHI_PHOTONS:
  case FKS_VAR_DR_PHOTONS:
    return lack_of_particle(process, FKS_PARTICLE_PHOTON_2);
  case FKS_VAR_COS_THETA_CS:
  case FKS_VAR_PHI_CS:
  case FKS_VAR_PHI_STAR:
    return fks_colourless_of(process->bosons).count == 2 ? NULL : "two leptons or two photons";
  default:
    return fks_needs_bosons(kind) ? lack_of_particle(process, FKS_PARTICLE_BOSON) : NULL;
  }
}

/* One jet definition can then serve a Z and a photon: the nearest of no particles is infinitely far. */
static bool is_distance_in_other_process(const fks_card *card, fks_variable variable) {
  bool found = false;
  for (int k = 0; k < card->n_processes; k++)
    found |= !lack_of(card, card->processes[k], variable);
  return found && (variable.kind == FKS_VAR_DR_LEPTON || variable.kind == FKS_VAR_DR_PHOTON);
}

static fksjet_status check_expression(const fks_reader *reader, const fks_histogram_card *h,
                                      const fks_expression *expression, bool is_keep) {
  const fks_card *card = reader->card;
  const fks_scale_card *scale = h->scale.mu_r.n_nodes ? &h->scale : &card->scale;
  if ((expression == &scale->mu_r || expression == &scale->mu_f) &&
      !strcmp(expression->text, FKS_DEFAULT_BOSON_SCALE))
    return FKSJET_OK;
  for (const fks_node *node = expression->nodes; node < expression->nodes + expression->n_nodes; node++) {
    const char *lack = node->operation == FKS_OP_VARIABLE ? lack_of(card, h->process, node->variable) : NULL;
    if (lack && !(is_keep && is_distance_in_other_process(card, node->variable)))
      return fks_fail(reader->error, FKSJET_BAD_INPUT,
                      "%s: '%s' needs %s, which the process of the histogram '%.80s' does not have",
                      expression->place, fks_name_of_variable(node->variable).text, lack, h->name);
  }
  return FKSJET_OK;
}

fksjet_status fks_check_boson_variables(const fks_reader *reader, const fks_histogram_card *histogram) {
  const fks_card *card = reader->card;
  fks_expression_list own = fks_expressions_of(histogram);
  for (const fks_expression **e = own.items; *e; e++)
    FKS_TRY(check_expression(reader, histogram, *e, false));
  if (!histogram->scale.mu_r.n_nodes) {
    FKS_TRY(check_expression(reader, histogram, &card->scale.mu_r, false));
    FKS_TRY(check_expression(reader, histogram, &card->scale.mu_f, false));
  }
  if (histogram->jets < 0)
    return FKSJET_OK;
  FKS_TRY(check_expression(reader, histogram, &card->jets[histogram->jets].keep, true));
  return check_expression(reader, histogram, &card->jets[histogram->jets].rank, false);
}
