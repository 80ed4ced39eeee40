#include "card/weak_couplings.h"

#include <string.h>

#include "base/words.h"
#include "card/mapping.h"
#include "card/sections.h"

/* The Particle Data Group's, of 2022; the moduli are those of its global fit. */
static const double g_fermi = 1.1663788e-5, w_mass = 80.377, w_width = 2.085;
static const double measured_ckm[3][3] = {
    {0.97435, 0.225, 0.00369}, {0.22486, 0.97349, 0.04182}, {0.00857, 0.0411, 0.999118}};
static const double diagonal_ckm[3][3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 0}};

/* G_F / sqrt(2) = g^2 / (8 mW^2) with g^2 = 4 pi alpha / sin^2, and cos = mW / mZ. */
fks_weak_couplings fks_weak_couplings_of(const fks_couplings_card *couplings,
                                         const fks_process_card *process) {
  if (couplings->g_fermi == 0 || !fks_is_weak(process))
    return (fks_weak_couplings){couplings->alpha_em, couplings->sin2_theta_w};
  double mass2 = pow(couplings->w_mass, 2), sin2 = 1 - mass2 / pow(couplings->z_mass, 2);
  return (fks_weak_couplings){M_SQRT2 * couplings->g_fermi * mass2 * sin2 / M_PI, sin2};
}

static bool is_list_of_three(const fks_yaml *node) {
  return node->kind == FKS_YAML_LIST && node->n_children == 3;
}

static fksjet_status read_ckm(const fks_reader *reader, const fks_yaml *node, double moduli[3][3]) {
  bool diagonal = node && node->kind == FKS_YAML_SCALAR && fks_same_word(node->text, "diagonal");
  memcpy(moduli, diagonal ? diagonal_ckm : measured_ckm, sizeof measured_ckm);
  if (!node || diagonal)
    return FKSJET_OK;
  bool well_formed = is_list_of_three(node);
  for (const fks_yaml *row = node->first; well_formed && row; row = row->next)
    well_formed = is_list_of_three(row);
  if (!well_formed)
    return fks_refuse(reader, node, "expected `diagonal`, or three rows (u, c, t) of three moduli (d, s, b)");
  for (const fks_yaml *row = node->first; row; row = row->next, moduli++) {
    double *modulus = *moduli;
    for (const fks_yaml *item = row->first; item; item = item->next)
      FKS_TRY(fks_read_number(reader, item, FKS_RANGE('[', 0, 1.1, ']', FKS_PURE), modulus++));
  }
  return FKSJET_OK;
}

fksjet_status fks_read_weak_couplings(const fks_reader *reader, const fks_yaml *node, fks_couplings_card *c) {
  c->w_mass = w_mass;
  c->w_width = w_width;
  FKS_TRY(fks_read_number(reader, fks_yaml_get(node, "w_mass"), FKS_POSITIVE(FKS_ENERGY), &c->w_mass));
  FKS_TRY(fks_read_number(reader, fks_yaml_get(node, "w_width"), FKS_RANGE('[', 0, INFINITY, ')', FKS_ENERGY),
                          &c->w_width));
  FKS_TRY(read_ckm(reader, fks_yaml_get(node, "ckm"), c->ckm));
  if (fks_yaml_get(node, "alpha_em") || fks_yaml_get(node, "sin2_theta_w"))
    return fks_forbid(reader, node, "g_fermi",
                      "has no effect beside alpha_em or sin2_theta_w, which then give the weak couplings; "
                      "leave out either it or them");
  c->g_fermi = g_fermi;
  return fks_read_number(reader, fks_yaml_get(node, "g_fermi"), FKS_RANGE('(', 0, 1, ')', FKS_PURE),
                         &c->g_fermi);
}

static fksjet_status check_process(const fks_reader *reader, const fks_yaml *node,
                                   const fks_process_card *process) {
  const fks_couplings_card *c = &reader->card->couplings;
  bool w = process->w_exchange;
  double mass = w ? c->w_mass : c->z_mass, width = w ? c->w_width : c->z_width;
  if (c->g_fermi > 0 && c->w_mass >= c->z_mass)
    return fks_refuse(
        reader, node,
        "sin2_theta_w = 1 - (w_mass / z_mass)^2 needs a W lighter than the Z; else give alpha_em "
        "and sin2_theta_w");
  if (w && c->flavours < 2)
    return fks_refuse(reader, node, "a W needs at least 2 flavours");
  if (process->bosons && width == 0 && process->mass_min <= mass && mass <= process->mass_max)
    return fks_refuse(reader, fks_yaml_get(node, w ? "w_width" : "z_width"),
                      "with no width the cross section diverges at %g GeV, which is within process.mass",
                      mass);
  return FKSJET_OK;
}

/* The squared amplitude, over that with the measured G_F and the same masses. */
static double relative_rate(const fks_couplings_card *c, const fks_process_card *process) {
  double mass2 = process->w_exchange ? pow(c->w_mass, 2) : (1 - c->sin2_theta_w) * pow(c->z_mass, 2);
  return pow(M_PI * c->alpha_em / (M_SQRT2 * c->sin2_theta_w * mass2) / g_fermi, 2);
}

fksjet_status fks_check_weak_couplings(fks_reader *reader) {
  const double tolerated = 0.05;
  const fks_card *card = reader->card;
  fks_yaml node = fks_yaml_entry(card->tree, "couplings");
  const fks_process_card *worst = NULL;
  double excess = tolerated;
  for (int k = 0; k < card->n_processes; k++) {
    const fks_process_card *process = card->processes[k];
    if (!fks_is_weak(process))
      continue;
    FKS_TRY(check_process(reader, &node, process));
    double own = relative_rate(&card->couplings, process) - 1;
    if (fabs(own) > fabs(excess)) {
      worst = process;
      excess = own;
    }
  }
  if (!fks_any_process(card, fks_is_weak) && !fks_is_weak(&card->process))
    return fks_forbid(reader, &node, "g_fermi",
                      "has no effect: it serves a W and bosons: [z]; here give alpha_em and sin2_theta_w");
  bool has_alpha = fks_yaml_get(&node, "alpha_em"), has_angle = fks_yaml_get(&node, "sin2_theta_w");
  if (!worst || has_alpha == has_angle)
    return FKSJET_OK;
  return fks_warn(
      reader, card->couplings.place,
      "%s is given, but %s stays at its default, which makes the %s's cross section about %.0f%% %s "
      "than the Fermi constant does; give both, or neither",
      has_alpha ? "alpha_em" : "sin2_theta_w", has_alpha ? "sin2_theta_w" : "alpha_em",
      worst->w_exchange ? "W" : "Z", 100 * fabs(excess), excess > 0 ? "higher" : "lower");
}

void fks_put_weak_couplings(fks_mapping m, const fks_card *card) {
  const fks_couplings_card *c = &card->couplings;
  bool by_fermi = c->g_fermi > 0 && (fks_any_process(card, fks_is_weak) || fks_is_weak(&card->process)),
       w = fks_any_process(card, fks_has_w);
  if (by_fermi) {
    json_object_del(m.json, "alpha_em");
    json_object_del(m.json, "sin2_theta_w");
    fks_put_number(m, "g_fermi", c->g_fermi);
  }
  if (by_fermi || w)
    fks_put_number(m, "w_mass", c->w_mass);
  if (!w)
    return;
  fks_put_number(m, "w_width", c->w_width);
  json_t *rows = fks_put(m, "ckm", json_array());
  for (int up = 0; up < 3; up++)
    fks_tree_append(m.tree, rows, fks_json_numbers(c->ckm[up], 3));
}
