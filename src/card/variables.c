#include "card/variables.h"

#include <stdio.h>
#include <string.h>

#include "base/particles.h"
#include "base/words.h"
#include "card/boson_variables.h"
#include "card/names.h"

enum { MAX_NAME = 32 };

/* A rank may follow the name or stand before its "_lab". */
static const fks_name jet_variables[] = {{"pt", FKS_VAR_PT},
                                         {"y", FKS_VAR_Y},
                                         {"eta", FKS_VAR_ETA},
                                         {"phi", FKS_VAR_PHI},
                                         {"m", FKS_VAR_M},
                                         {"e", FKS_VAR_E},
                                         {"et", FKS_VAR_ET},
                                         {"z", FKS_VAR_Z},
                                         {"dphi_lepton", FKS_VAR_DPHI_LEPTON},
                                         {"qt_lepton", FKS_VAR_QT_LEPTON},
                                         {"dr_lepton", FKS_VAR_DR_LEPTON},
                                         {"dphi_miss", FKS_VAR_DPHI_MISS},
                                         {"dr_photon", FKS_VAR_DR_PHOTON},
                                         {"dphi_photon", FKS_VAR_DPHI_PHOTON},
                                         {"dr_boson", FKS_VAR_DR_BOSON},
                                         {"dphi_boson", FKS_VAR_DPHI_BOSON},
                                         {"qt_boson", FKS_VAR_QT_BOSON},
                                         {"m_with_boson", FKS_VAR_M_WITH_BOSON},
                                         {"zg", FKS_VAR_ZG},
                                         {"rg", FKS_VAR_RG},
                                         {"m_groomed", FKS_VAR_M_GROOMED},
                                         {"pt_lab", FKS_VAR_PT_LAB},
                                         {"y_lab", FKS_VAR_Y_LAB},
                                         {"eta_lab", FKS_VAR_ETA_LAB},
                                         {0}};

static const fks_name event_variables[] = {
    {"njets", FKS_VAR_NJETS},
    {"x_gamma", FKS_VAR_X_GAMMA},
    {"x_gamma_a", FKS_VAR_X_GAMMA_A},
    {"x_gamma_b", FKS_VAR_X_GAMMA_B},
    {"x_gamma_boson", FKS_VAR_X_GAMMA_BOSON},
    {"chi_bz", FKS_VAR_CHI_BZ},
    {"theta_nr", FKS_VAR_THETA_NR},
    {"phi_ksw", FKS_VAR_PHI_KSW},
    {"alpha_34", FKS_VAR_ALPHA_34},
    {"ht", FKS_VAR_HT},
    {"thrust_t", FKS_VAR_THRUST_T},
    {"sqrt_s", FKS_VAR_SQRT_S},
    {"y_photon", FKS_VAR_Y_PHOTON},
    {"direction", FKS_VAR_DIRECTION},
    {"x_pom", FKS_VAR_X_POM},
    {"z_pom", FKS_VAR_Z_POM},
    {"m_x", FKS_VAR_M_X},
    {"beta", FKS_VAR_BETA},
    {"q2", FKS_VAR_Q2},
    {"x_bj", FKS_VAR_X_BJ},
    {"y_bj", FKS_VAR_Y_BJ},
    {"e_lepton", FKS_VAR_E_LEPTON},
    {"pt_lepton", FKS_VAR_PT_LEPTON},
    {"eta_lepton", FKS_VAR_ETA_LEPTON},
    {"phi_lepton", FKS_VAR_PHI_LEPTON},
    {"mt_lepton", FKS_VAR_MT_LEPTON},
    {"dphi_leptons", FKS_VAR_DPHI_LEPTONS},
    {"dr_leptons", FKS_VAR_DR_LEPTONS},
    {"dphi_photons", FKS_VAR_DPHI_PHOTONS},
    {"dr_photons", FKS_VAR_DR_PHOTONS},
    {"phi_star", FKS_VAR_PHI_STAR},
    {"cos_theta_cs", FKS_VAR_COS_THETA_CS},
    {"phi_cs", FKS_VAR_PHI_CS},
    {"e_current", FKS_VAR_E_CURRENT},
    {"tau_zq", FKS_VAR_TAU_ZQ},
    {"tau_ze", FKS_VAR_TAU_ZE},
    {"tau_c", FKS_VAR_TAU_C},
    {"b_ze", FKS_VAR_B_ZE},
    {"rho_e", FKS_VAR_RHO_E},
    {"c_e", FKS_VAR_C_E},
    {"thrust", FKS_VAR_THRUST},
    {"c_parameter", FKS_VAR_C_PARAMETER},
    {"d_parameter", FKS_VAR_D_PARAMETER},
    {"heavy_jet_mass", FKS_VAR_HEAVY_JET_MASS},
    {"light_jet_mass", FKS_VAR_LIGHT_JET_MASS},
    {"broadening_total", FKS_VAR_BROADENING_TOTAL},
    {"broadening_wide", FKS_VAR_BROADENING_WIDE},
    {0},
};

static const fks_name subject_variables[] = {{"cos_angle", FKS_VAR_COS_ANGLE},
                                             {"dphi", FKS_VAR_PAIR_DPHI},
                                             {"dr", FKS_VAR_PAIR_DR},
                                             {"m_ab", FKS_VAR_PAIR_MASS},
                                             {"dr_c", FKS_VAR_DR_FROM_AXIS},
                                             {"dr_wta_c", FKS_VAR_DR_FROM_WINNER},
                                             {0}};

fks_variable_name fks_name_of_variable(fks_variable variable) {
  if (fks_is_of_particle(variable.kind))
    return fks_name_of_particle(variable);
  const char *text =
      fks_name_of(variable.kind <= FKS_VAR_ETA_LAB ? jet_variables : event_variables, variable.kind);
  fks_variable_name name;
  snprintf(name.text, sizeof name.text, "%s", text ? text : "");
  return name;
}

fks_scope fks_scope_of(fks_variable variable) {
  if (variable.subject == FKS_OF_CONSTITUENT || fks_is_distance_from_axis(variable.kind))
    return FKS_SCOPE_CONSTITUENT;
  if (variable.subject != FKS_OF_JET ||
      (variable.kind >= FKS_VAR_COS_ANGLE && variable.kind <= FKS_VAR_PAIR_MASS))
    return FKS_SCOPE_PAIR;
  if (variable.kind <= FKS_VAR_ETA_LAB && variable.rank == 0)
    return FKS_SCOPE_ONE_JET;
  return variable.kind <= FKS_VAR_X_GAMMA ? FKS_SCOPE_KEPT_JETS : FKS_SCOPE_EVENT;
}

int fks_softest_rank(fks_variable variable) {
  if (variable.kind <= FKS_VAR_ETA_LAB)
    return variable.rank;
  if (variable.kind == FKS_VAR_X_GAMMA_BOSON)
    return 1;
  int softest = 0;
  while (variable.ranks >> softest)
    softest++;
  return fks_is_x_gamma(variable.kind) || variable.kind == FKS_VAR_Z_POM ? 2
         : fks_is_four_jet_angle(variable.kind)                          ? 4
                                                                         : softest;
}

int fks_jets_needed(const fks_expression *expression) {
  int most = 0;
  for (const fks_node *node = expression->nodes; node < expression->nodes + expression->n_nodes; node++) {
    int needed = node->operation == FKS_OP_VARIABLE
                     ? fks_softest_rank(node->variable)
                     : node->operation == FKS_OP_MAX_JETS || node->operation == FKS_OP_MIN_JETS;
    most = needed > most ? needed : most;
  }
  return most;
}

bool fks_has_variable(const fks_expression *expression, fks_variable_test *is_wanted) {
  for (const fks_node *node = expression->nodes; node < expression->nodes + expression->n_nodes; node++)
    if (node->operation == FKS_OP_VARIABLE && is_wanted(node->variable))
      return true;
  return false;
}

fks_scope fks_scopes_in(const fks_expression *expression) {
  unsigned scopes = 0;
  for (const fks_node *node = expression->nodes; node < expression->nodes + expression->n_nodes; node++)
    scopes |= node->operation == FKS_OP_VARIABLE  ? fks_scope_of(node->variable)
              : fks_is_reduction(node->operation) ? FKS_SCOPE_KEPT_JETS
                                                  : 0;
  return (fks_scope)scopes;
}

/* A name with its digits taken out: "eta2_lab" and "eta_lab2" are "eta_lab" and "2". */
typedef struct {
  char stem[MAX_NAME], digits[MAX_NAME];
} split_name;

static split_name split(const char *name) {
  split_name parts = {0};
  int before = (int)strcspn(name, "0123456789"), count = (int)strspn(name + before, "0123456789");
  const char *after = name + before + count;
  if (*after && strcmp(after, "_lab") != 0) {
    snprintf(parts.stem, MAX_NAME, "%s", name);
  } else {
    snprintf(parts.stem, MAX_NAME, "%.*s%s", before, name, after);
    snprintf(parts.digits, MAX_NAME, "%.*s", count, name + before);
  }
  return parts;
}

/* An underscore elsewhere than in these may start a subscript of another quantity, as in et_a. Stored cards
 * were checked when they were new, and some may have one anywhere. */
static bool is_named(const fks_reader *reader, const char *typed, const char *name) {
  static const char *const subscripted[] = {"p_t", "p_t_lab", "h_t", "n_jets", "q_2", "d_phi"};
  for (size_t i = 0; i < sizeof subscripted / sizeof *subscripted; i++)
    if (fks_is_spelling_of(name, subscripted[i]))
      name = subscripted[i];
  return reader->stored ? fks_same_word(name, typed) : fks_is_spelling_of(typed, name);
}

static bool look_up(const fks_reader *reader, const fks_name *names, const char *name,
                    fks_variable *variable) {
  for (; names->name; names++)
    if (is_named(reader, name, names->name)) {
      *variable = (fks_variable){.kind = (fks_variable_kind)names->value};
      return true;
    }
  return false;
}

/* Why the card's beams do not have the variable, or NULL if they do. */
static const char *absence(const fks_card *card, fks_variable_kind kind) {
  bool photon = card->beams[0].kind == FKS_BEAM_PHOTON || card->beams[1].kind == FKS_BEAM_PHOTON;
  bool of_hadrons = card->collision == FKS_COLLISION_PARTONS,
       of_leptons = card->collision == FKS_COLLISION_ANNIHILATION;
  if (kind == FKS_VAR_Y_PHOTON && !photon && fks_count_photons(card->process.bosons))
    return "is a photon beam's share of the energy; the outgoing photon's rapidity is y_photon1";
  if ((kind == FKS_VAR_X_GAMMA || kind == FKS_VAR_X_GAMMA_BOSON || kind == FKS_VAR_Y_PHOTON) && !photon)
    return "exists only with a photon beam";
  if (fks_is_of_lepton(kind) && fks_gives_leptons(card->process.bosons))
    return "exists only in DIS; a boson's leptons have ranks, as in pt_lepton1";
  if (kind != FKS_VAR_QT_LEPTON &&
      (fks_is_with_particle(kind) || fks_is_of_colourless(kind) || fks_needs_bosons(kind)) &&
      (of_leptons || (of_hadrons ? !fks_names_bosons(card) : fks_needs_bosons(kind))))
    return kind == FKS_VAR_DPHI_LEPTON || kind == FKS_VAR_DR_LEPTON
               ? "exists only in DIS, or with process.bosons"
               : "exists only with process.bosons";
  if ((fks_is_of_pomeron(kind) || kind == FKS_VAR_Z_POM) && fks_pomeron_side(card) < 0)
    return "exists only if a beam has a pomeron's flux";
  if (kind == FKS_VAR_DIRECTION && !(of_hadrons && (photon || fks_pomeron_side(card) >= 0)))
    return "exists only where process.directions has a meaning";
  if (kind == FKS_VAR_X_GAMMA_A && card->beams[0].kind != FKS_BEAM_PHOTON)
    return "exists only if the first beam is a photon";
  if (kind == FKS_VAR_X_GAMMA_B && card->beams[1].kind != FKS_BEAM_PHOTON)
    return "exists only if the second beam is a photon";
  bool of_dis = (kind >= FKS_VAR_BETA && kind <= FKS_VAR_Y_BJ) || kind == FKS_VAR_Z ||
                kind == FKS_VAR_QT_LEPTON || fks_is_of_current(kind);
  if (of_dis && card->collision != FKS_COLLISION_DIS)
    return "exists only in DIS";
  if (kind == FKS_VAR_THRUST && card->collision == FKS_COLLISION_DIS)
    return "exists only in annihilation; DIS has tau_ze, tau_c and tau_zq, and the transverse thrust_t";
  if ((kind >= FKS_VAR_THRUST || fks_is_four_jet_angle(kind)) &&
      card->collision != FKS_COLLISION_ANNIHILATION)
    return kind == FKS_VAR_THRUST ? "exists only in annihilation; the transverse thrust is thrust_t"
                                  : "exists only in annihilation";
  return NULL;
}

static fksjet_status refuse_unknown(const fks_reader *reader, const fks_yaml *node, const char *name) {
  static const struct {
    const char *usual, *ours;
  } customs[] = {{"rap", "y"},
                 {"rapidity", "y"},
                 {"mass", "m"},
                 {"energy", "e"},
                 {"mjj", "m12"},
                 {"mjjj", "m123"},
                 {"tau", "1 - thrust"},
                 {"q", "sqrt(q2)"},
                 {"s", "sqrt_s^2"},
                 {"met", "pt_miss"},
                 {"et_miss", "pt_miss"},
                 {"mll", "m_boson"},
                 {"m_ll", "m_boson"},
                 {"pt_z", "pt_boson"},
                 {"pt_w", "pt_boson"},
                 {"y_z", "y_boson"},
                 {"et_photon", "pt_photon"}};
  split_name parts = split(name);
  for (size_t i = 0; i < sizeof customs / sizeof *customs; i++)
    if (strcmp(customs[i].usual, parts.stem) == 0)
      return fks_refuse(reader, node, "unknown variable '%.80s'; did you mean '%s%s'?", name, customs[i].ours,
                        parts.digits);
  size_t length = strlen(name);
  if (length > 2 && name[length - 2] == '_' && strchr("ab", name[length - 1]))
    return fks_refuse(reader, node, "unknown variable '%.80s'; _a and _b follow a jet's variable, as in pt_a",
                      name);
  fks_suggestion of_jet = {.word = parts.stem}, of_event = {.word = name};
  for (const fks_name *entry = jet_variables; entry->name; entry++)
    if (!absence(reader->card, (fks_variable_kind)entry->value))
      fks_suggest(&of_jet, entry->name);
  if (strlen(parts.digits) == 2) {
    of_jet.nearest = NULL;
    fks_suggest(&of_jet, "dphi");
    fks_suggest(&of_jet, "m");
  }
  for (const fks_name *entry = event_variables; entry->name; entry++)
    if (!absence(reader->card, (fks_variable_kind)entry->value))
      fks_suggest(&of_event, entry->name);
  fks_variable_name nearest_particle;
  fks_suggest_particles(reader->card, &of_event, &nearest_particle);
  bool jet = of_jet.nearest && (!of_event.nearest || of_jet.distance < of_event.distance ||
                                (of_jet.distance == of_event.distance && *parts.digits));
  if (!jet && !of_event.nearest)
    return fks_refuse(reader, node, "unknown variable '%.80s'; docs/card.md lists them", name);
  return fks_refuse(reader, node, "unknown variable '%.80s'; did you mean '%s%s'?", name,
                    jet ? of_jet.nearest : of_event.nearest, jet ? parts.digits : "");
}

static fksjet_status read_ranks(const fks_reader *reader, const fks_yaml *node, const char *name,
                                const char *digits, uint32_t *ranks) {
  for (; *digits; digits++) {
    int rank = *digits - '0';
    if (rank < 1 || rank > FKS_MAX_PARTONS)
      return fks_refuse(reader, node, "in '%.80s', a jet's rank is one digit from 1, the hardest, to %d",
                        name, FKS_MAX_PARTONS);
    if (*ranks >> (rank - 1) & 1)
      return fks_refuse(reader, node, "'%.80s' names jet %d twice", name, rank);
    *ranks |= 1u << (rank - 1);
  }
  return FKSJET_OK;
}

/* One of a pair or a constituent. */
static bool look_up_with_subject(const fks_reader *reader, const char *name, fks_variable *variable) {
  if (look_up(reader, subject_variables, name, variable))
    return true;
  size_t length = strlen(name);
  char stem[MAX_NAME];
  if (length < 3 || length >= MAX_NAME || name[length - 2] != '_' || !strchr("abc", name[length - 1]))
    return false;
  snprintf(stem, sizeof stem, "%.*s", (int)length - 2, name);
  if (!look_up(reader, jet_variables, stem, variable))
    return false;
  variable->subject = (fks_subject)(FKS_OF_A + name[length - 1] - 'a');
  return true;
}

static fksjet_status identify(const fks_reader *reader, const fks_yaml *node, fks_scope scope,
                              const char *name, fks_variable *variable) {
  /* In a stored card of a version without pairs, et_a is eta. */
  bool with_subjects = !reader->stored || scope & (FKS_SCOPE_PAIR | FKS_SCOPE_CONSTITUENT);
  if (look_up(reader, event_variables, name, variable) || fks_look_up_particle(name, variable) ||
      (with_subjects && look_up_with_subject(reader, name, variable)))
    return FKSJET_OK;
  split_name parts = split(name);
  const char *digits = parts.digits;
  size_t count = strlen(digits);
  bool dphi = is_named(reader, parts.stem, "dphi") && count == 2;
  if (!dphi && !look_up(reader, jet_variables, parts.stem, variable))
    return is_named(reader, parts.stem, "dphi") && count
               ? fks_refuse(reader, node, "'%.80s' must name two jets, as dphi12 does", name)
               : refuse_unknown(reader, node, name);
  uint32_t ranks = 0;
  FKS_TRY(read_ranks(reader, node, name, digits, &ranks));
  if (count <= 1)
    variable->rank = count ? digits[0] - '0' : 0;
  else if (dphi || variable->kind == FKS_VAR_M)
    *variable = (fks_variable){.kind = dphi ? FKS_VAR_DPHI_OF : FKS_VAR_MASS_OF, .ranks = ranks};
  else if (variable->kind == FKS_VAR_Y && count == 2 && digits[0] >= '2' && digits[1] == digits[0] + 1)
    *variable = (fks_variable){.kind = FKS_VAR_DURHAM_Y, .rank = digits[0] - '0'};
  else
    return fks_refuse(
        reader, node, "in '%.80s', a jet's rank is one digit; only m and dphi take several%s", name,
        variable->kind == FKS_VAR_Y ? ", and the Durham variables are y23, y34, y45 and y56" : "");
  return FKSJET_OK;
}

bool fks_is_variable(const fks_reader *reader, const char *name) {
  fks_reader quiet = *reader;
  fksjet_error unused;
  fks_variable variable;
  quiet.error = &unused;
  return identify(&quiet, reader->card->tree, FKS_SCOPE_ALL, name, &variable) == FKSJET_OK &&
         !absence(reader->card, variable.kind);
}

fksjet_status fks_check_scope(const fks_reader *reader, const fks_yaml *node, fks_scope scope,
                              const char *name, fks_scope needed) {
  unsigned lacking = needed & ~scope;
  if (!lacking)
    return FKSJET_OK;
  if (lacking & FKS_SCOPE_PAIR)
    return fks_refuse(reader, node,
                      "'%s' is of a pair, and needs a histogram with each_pair; elsewhere jets are named by "
                      "their ranks, as in pt1 and dphi12",
                      name);
  if (lacking & FKS_SCOPE_CONSTITUENT)
    return fks_refuse(reader, node,
                      "'%s' is of a jet's constituent, and needs sum_constituents(...) or a histogram with "
                      "each_constituent",
                      name);
  if (scope == FKS_SCOPE_EVENT)
    return fks_refuse(reader, node,
                      "the card's scale may use only variables of the partons and beams, such as ht, and "
                      "'%s' is of the jets; a histogram may have a scale of its own",
                      name);
  if (scope & FKS_SCOPE_PAIR)
    return fks_refuse(reader, node, "'%s' does not say of which jet; a pair's are named as in pt_a and pt_b",
                      name);
  if (lacking & FKS_SCOPE_KEPT_JETS)
    return fks_refuse(reader, node,
                      "'%s' depends on which jets are kept, so it cannot choose them; use one jet's "
                      "variables, such as pt, or a histogram's cut",
                      name);
  if (!fks_is_variable(reader, name))
    return fks_refuse(reader, node,
                      "'%s' is of one jet, but nothing here says which; use each_jet, or put it inside "
                      "sum_jets(...) or max_jets(...)",
                      name);
  bool inelasticity = !strcmp(name, "y") && reader->card->collision == FKS_COLLISION_DIS;
  return fks_refuse(reader, node,
                    "'%s' does not say of which jet; give a rank, as in %s1, or use each_jet and where%s",
                    name, name, inelasticity ? " (the inelasticity is y_bj)" : "");
}

fksjet_status fks_find_variable(const fks_reader *reader, const fks_yaml *node, fks_scope scope,
                                const char *name, fks_variable *variable) {
  FKS_TRY(identify(reader, node, scope, name, variable));
  const char *reason = absence(reader->card, variable->kind);
  if (reason)
    return fks_refuse(reader, node, "'%s' %s", name, reason);
  if (variable->subject == FKS_OF_CONSTITUENT && fks_is_groomed(variable->kind))
    return fks_refuse(reader, node,
                      "'%s' has no meaning: only a jet is groomed, and a constituent is one parton", name);
  return fks_check_scope(reader, node, scope, name, fks_scope_of(*variable));
}
