#include "output/report/formula.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { MOST_TYPESET_NODES = 12 };

typedef struct {
  const char *letter, *subscript, *superscript;
} symbol;

static const symbol symbols[] = {
    [FKS_VAR_PT] = {"*p*", "T", ""},
    [FKS_VAR_Y] = {"*y*", "", ""},
    [FKS_VAR_ETA] = {"*η*", "", ""},
    [FKS_VAR_PHI] = {"*φ*", "", ""},
    [FKS_VAR_M] = {"*m*", "", ""},
    [FKS_VAR_E] = {"*E*", "", ""},
    [FKS_VAR_ET] = {"*E*", "T", ""},
    [FKS_VAR_Z] = {"*z*", "", ""},
    [FKS_VAR_DPHI_LEPTON] = {"Δ*φ*", "e", ""},
    [FKS_VAR_QT_LEPTON] = {"*q*", "T", ""},
    [FKS_VAR_DR_LEPTON] = {"Δ*R*", "ℓ", ""},
    [FKS_VAR_DPHI_MISS] = {"Δ*φ*", "miss", ""},
    [FKS_VAR_DR_PHOTON] = {"Δ*R*", "γ", ""},
    [FKS_VAR_DPHI_PHOTON] = {"Δ*φ*", "γ", ""},
    [FKS_VAR_DR_BOSON] = {"Δ*R*", "V", ""},
    [FKS_VAR_DPHI_BOSON] = {"Δ*φ*", "V", ""},
    [FKS_VAR_QT_BOSON] = {"*q*", "T", "V"},
    [FKS_VAR_M_WITH_BOSON] = {"*m*", "Vj", ""},
    [FKS_VAR_ZG] = {"*z*", "g", ""},
    [FKS_VAR_RG] = {"*R*", "g", ""},
    [FKS_VAR_M_GROOMED] = {"*m*", "g", ""},
    [FKS_VAR_PT_LAB] = {"*p*", "T", "lab"},
    [FKS_VAR_Y_LAB] = {"*y*", "", "lab"},
    [FKS_VAR_ETA_LAB] = {"*η*", "", "lab"},
    [FKS_VAR_NJETS] = {"*N*", "jets", ""},
    [FKS_VAR_MASS_OF] = {"*m*", "", ""},
    [FKS_VAR_DPHI_OF] = {"Δ*φ*", "", ""},
    [FKS_VAR_CHI_BZ] = {"*χ*", "BZ", ""},
    [FKS_VAR_THETA_NR] = {"*θ*", "NR", ""},
    [FKS_VAR_PHI_KSW] = {"*Φ*", "KSW", ""},
    [FKS_VAR_ALPHA_34] = {"*α*", "34", ""},
    [FKS_VAR_X_GAMMA_BOSON] = {"*x*", "γ", ""},
    [FKS_VAR_X_GAMMA_A] = {"*x*", "γ", "+"},
    [FKS_VAR_X_GAMMA_B] = {"*x*", "γ", "−"},
    [FKS_VAR_X_GAMMA] = {"*x*", "γ", ""},
    [FKS_VAR_COS_ANGLE] = {"cos *χ*", "", ""},
    [FKS_VAR_PAIR_DPHI] = {"Δ*φ*", "", ""},
    [FKS_VAR_PAIR_DR] = {"Δ*R*", "", ""},
    [FKS_VAR_PAIR_MASS] = {"*m*", "ab", ""},
    [FKS_VAR_DR_FROM_AXIS] = {"*r*", "", ""},
    [FKS_VAR_DR_FROM_WINNER] = {"*r*", "WTA", ""},
    [FKS_VAR_HT] = {"*H*", "T", ""},
    [FKS_VAR_THRUST_T] = {"*T*", "⊥", ""},
    [FKS_VAR_PARTICLE_PT] = {"*p*", "T", ""},
    [FKS_VAR_PARTICLE_Y] = {"*y*", "", ""},
    [FKS_VAR_PARTICLE_ETA] = {"*η*", "", ""},
    [FKS_VAR_PARTICLE_PHI] = {"*φ*", "", ""},
    [FKS_VAR_PARTICLE_M] = {"*m*", "", ""},
    [FKS_VAR_PARTICLE_E] = {"*E*", "", ""},
    [FKS_VAR_MT_LEPTON] = {"*m*", "T", ""},
    [FKS_VAR_DPHI_LEPTONS] = {"Δ*φ*", "ℓℓ", ""},
    [FKS_VAR_DR_LEPTONS] = {"Δ*R*", "ℓℓ", ""},
    [FKS_VAR_DPHI_PHOTONS] = {"Δ*φ*", "γγ", ""},
    [FKS_VAR_DR_PHOTONS] = {"Δ*R*", "γγ", ""},
    [FKS_VAR_PHI_STAR] = {"*φ*", "η", "∗"},
    [FKS_VAR_COS_THETA_CS] = {"cos *θ*", "CS", ""},
    [FKS_VAR_PHI_CS] = {"*φ*", "CS", ""},
    [FKS_VAR_E_CURRENT] = {"*E*", "current", ""},
    [FKS_VAR_TAU_ZQ] = {"*τ*", "zQ", ""},
    [FKS_VAR_TAU_ZE] = {"*τ*", "zE", ""},
    [FKS_VAR_TAU_C] = {"*τ*", "C", ""},
    [FKS_VAR_B_ZE] = {"*B*", "zE", ""},
    [FKS_VAR_RHO_E] = {"*ρ*", "E", ""},
    [FKS_VAR_C_E] = {"*C*", "E", ""},
    [FKS_VAR_SQRT_S] = {"√*s*", "", ""},
    [FKS_VAR_DIRECTION] = {"direction", "", ""},
    [FKS_VAR_X_POM] = {"*x*", "ℙ", ""},
    [FKS_VAR_Z_POM] = {"*z*", "ℙ", ""},
    [FKS_VAR_M_X] = {"*M*", "X", ""},
    [FKS_VAR_BETA] = {"*β*", "", ""},
    [FKS_VAR_Y_PHOTON] = {"*y*", "γ", ""},
    [FKS_VAR_Q2] = {"*Q*", "", "2"},
    [FKS_VAR_E_LEPTON] = {"*E*", "", "e"},
    [FKS_VAR_PT_LEPTON] = {"*p*", "T", "e"},
    [FKS_VAR_ETA_LEPTON] = {"*η*", "", "e"},
    [FKS_VAR_PHI_LEPTON] = {"*φ*", "", "e"},
    [FKS_VAR_X_BJ] = {"*x*", "Bj", ""},
    [FKS_VAR_Y_BJ] = {"*y*", "Bj", ""},
    [FKS_VAR_THRUST] = {"*T*", "", ""},
    [FKS_VAR_C_PARAMETER] = {"*C*", "", ""},
    [FKS_VAR_D_PARAMETER] = {"*D*", "", ""},
    [FKS_VAR_HEAVY_JET_MASS] = {"*ρ*", "H", ""},
    [FKS_VAR_LIGHT_JET_MASS] = {"*ρ*", "L", ""},
    [FKS_VAR_BROADENING_TOTAL] = {"*B*", "T", ""},
    [FKS_VAR_BROADENING_WIDE] = {"*B*", "W", ""},
    [FKS_VAR_DURHAM_Y] = {"*y*", "", ""},
};

static const char *superscript_of(fks_variable variable, fks_boson_set set) {
  static const char *const bosons[] = {
      [FKS_BOSONS_NONE] = "V",    [FKS_BOSONS_Z] = "ℓℓ",     [FKS_BOSONS_W_PLUS] = "W",
      [FKS_BOSONS_W_MINUS] = "W", [FKS_BOSONS_PHOTON] = "γ", [FKS_BOSONS_TWO_PHOTONS] = "γγ"};
  static const char *const particles[] = {
      [FKS_PARTICLE_LEPTON_1] = "ℓ1",     [FKS_PARTICLE_LEPTON_2] = "ℓ2", [FKS_PARTICLE_LEPTON_PLUS] = "ℓ+",
      [FKS_PARTICLE_LEPTON_MINUS] = "ℓ−", [FKS_PARTICLE_PHOTON_1] = "γ1", [FKS_PARTICLE_PHOTON_2] = "γ2",
      [FKS_PARTICLE_NEUTRINO] = "miss"};
  if (!fks_is_of_particle(variable.kind))
    return symbols[variable.kind].superscript;
  if (variable.particle == FKS_PARTICLE_BOSON || set == FKS_BOSONS_PHOTON)
    return bosons[set];
  return variable.particle == FKS_PARTICLE_LEPTON_1 && fks_is_w(set) ? "ℓ" : particles[variable.particle];
}

typedef enum { ANYTHING, SUM, PRODUCT, POWER, ATOM } binding;

/* An operand that binds less tightly than its place asks for gets brackets. */
typedef struct {
  const char *before, *between, *after; /* `between` is NULL for one operand */
  binding binds, left, right;
} layout;

static const layout layouts[FKS_OP_OR + 1] = {
    [FKS_OP_NUMBER] = {.binds = ATOM},
    [FKS_OP_VARIABLE] = {.binds = ATOM},
    [FKS_OP_NEGATE] = {"−", NULL, "", SUM, PRODUCT, ANYTHING},
    [FKS_OP_ABS] = {"|", NULL, "|", ATOM, ANYTHING, ANYTHING},
    [FKS_OP_SQRT] = {"√", NULL, "", PRODUCT, ATOM, ANYTHING},
    [FKS_OP_EXP] = {"exp(", NULL, ")", POWER, ANYTHING, ANYTHING},
    [FKS_OP_LOG] = {"ln(", NULL, ")", POWER, ANYTHING, ANYTHING},
    [FKS_OP_LOG10] = {"log_{10}(", NULL, ")", POWER, ANYTHING, ANYTHING},
    [FKS_OP_SIN] = {"sin(", NULL, ")", POWER, ANYTHING, ANYTHING},
    [FKS_OP_COS] = {"cos(", NULL, ")", POWER, ANYTHING, ANYTHING},
    [FKS_OP_SINH] = {"sinh(", NULL, ")", POWER, ANYTHING, ANYTHING},
    [FKS_OP_COSH] = {"cosh(", NULL, ")", POWER, ANYTHING, ANYTHING},
    [FKS_OP_TANH] = {"tanh(", NULL, ")", POWER, ANYTHING, ANYTHING},
    [FKS_OP_ACOS] = {"arccos(", NULL, ")", POWER, ANYTHING, ANYTHING},
    [FKS_OP_ATAN] = {"arctan(", NULL, ")", POWER, ANYTHING, ANYTHING},
    [FKS_OP_SUM_JETS] = {"Σ_{jets} ", NULL, "", SUM, PRODUCT, ANYTHING},
    [FKS_OP_MAX_JETS] = {"max_{jets} ", NULL, "", SUM, PRODUCT, ANYTHING},
    [FKS_OP_MIN_JETS] = {"min_{jets} ", NULL, "", SUM, PRODUCT, ANYTHING},
    [FKS_OP_SUM_CONSTITUENTS] = {"Σ_{c} ", NULL, "", SUM, PRODUCT, ANYTHING},
    [FKS_OP_ADD] = {"", " + ", "", SUM, SUM, SUM},
    [FKS_OP_SUBTRACT] = {"", " − ", "", SUM, SUM, PRODUCT},
    [FKS_OP_MULTIPLY] = {"", " · ", "", PRODUCT, PRODUCT, PRODUCT},
    [FKS_OP_DIVIDE] = {"", "/", "", PRODUCT, PRODUCT, POWER},
    [FKS_OP_POWER] = {"", "^{", "}", POWER, ATOM, ANYTHING},
    [FKS_OP_MIN] = {"min(", ", ", ")", POWER, ANYTHING, ANYTHING},
    [FKS_OP_MAX] = {"max(", ", ", ")", POWER, ANYTHING, ANYTHING},
};

typedef struct {
  const fks_node *nodes;
  fks_notation notation;
  fks_formula *formula;
  bool failed;
} typesetter;

__attribute__((format(printf, 2, 3))) static void append(typesetter *t, const char *format, ...) {
  size_t length = strlen(t->formula->text), room = sizeof t->formula->text - length;
  va_list arguments;
  va_start(arguments, format);
  t->failed |= (size_t)vsnprintf(t->formula->text + length, room, format, arguments) >= room;
  va_end(arguments);
}

static void append_variable(typesetter *t, fks_variable variable) {
  const symbol *s = &symbols[variable.kind];
  bool is_pt = variable.kind == FKS_VAR_PT || variable.kind == FKS_VAR_PT_LAB;
  bool ranked = t->notation.ranks && variable.kind <= FKS_VAR_ETA_LAB && variable.rank > 0;
  append(t, "%s", is_pt && t->notation.et ? "*E*" : s->letter);
  if (variable.kind == FKS_VAR_DURHAM_Y) {
    append(t, "_{%d%d}", variable.rank, variable.rank + 1);
  } else if (variable.kind == FKS_VAR_MASS_OF || variable.kind == FKS_VAR_DPHI_OF) {
    append(t, "_{");
    for (int rank = 1; rank <= 32; rank++)
      if (variable.ranks >> (rank - 1) & 1)
        append(t, "%d", rank);
    append(t, "}");
  } else if (variable.subject != FKS_OF_JET) {
    append(t, "_{%s%s%c}", s->subscript, *s->subscript ? "," : "", "abc"[variable.subject - FKS_OF_A]);
  } else if (ranked) {
    append(t, "_{%s%s%d}", s->subscript, *s->subscript ? "," : "", variable.rank);
  } else if (*s->subscript) {
    append(t, "_{%s}", s->subscript);
  }
  const char *superscript = superscript_of(variable, t->notation.bosons);
  if (*superscript)
    append(t, "^{%s}", superscript);
}

/* NaN unless it is a constant, which the parser has folded into one number. */
static double exponent_of(const fks_node *nodes, const fks_node *power) {
  return nodes[power->right].operation == FKS_OP_NUMBER ? nodes[power->right].number : NAN;
}

static bool has_superscript(const fks_node *node) {
  return node->operation == FKS_OP_VARIABLE && *superscript_of(node->variable, FKS_BOSONS_NONE);
}

static void append_node(typesetter *t, int index, binding place) {
  const fks_node *node = &t->nodes[index];
  const layout *l = &layouts[node->operation];
  bool brackets = l->binds < place || (place == ATOM && has_superscript(node));
  append(t, "%s", brackets ? "(" : "");
  if (node->operation == FKS_OP_VARIABLE) {
    append_variable(t, node->variable);
  } else if (node->operation == FKS_OP_NUMBER) {
    append(t, "%s", node->number < 0 ? "−" : "");
    append(t, fabs(node->number) == M_PI ? "π" : "%g", fabs(node->number));
  } else if (!l->before || (node->operation == FKS_OP_POWER && isnan(exponent_of(t->nodes, node)))) {
    t->failed = true; /* the notation has no scripts within scripts */
  } else {
    append(t, "%s", l->before);
    append_node(t, node->left, l->left);
    if (l->between) {
      append(t, "%s", l->between);
      append_node(t, node->right, l->right);
    }
    append(t, "%s", l->after);
  }
  append(t, "%s", brackets ? ")" : "");
}

bool fks_typeset(const fks_expression *expression, fks_notation notation, fks_formula *formula) {
  if (expression->n_nodes > MOST_TYPESET_NODES)
    return false;
  int root = expression->n_nodes - 1;
  *formula = (fks_formula){.compound = layouts[expression->nodes[root].operation].binds < ATOM};
  typesetter t = {expression->nodes, notation, formula, false};
  append_node(&t, root, ANYTHING);
  return !t.failed;
}
