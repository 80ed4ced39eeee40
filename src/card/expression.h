/* A parsed expression of the card. analysis/ evaluates it. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef enum {
  /* Of one jet: the current one (rank 0), or the kept jet of a rank from 1. */
  FKS_VAR_PT,
  FKS_VAR_Y,
  FKS_VAR_ETA,
  FKS_VAR_PHI,
  FKS_VAR_M,
  FKS_VAR_E,
  FKS_VAR_ET,
  FKS_VAR_Z,
  FKS_VAR_DPHI_LEPTON,
  FKS_VAR_QT_LEPTON,
  FKS_VAR_DR_LEPTON,
  FKS_VAR_DPHI_MISS,
  FKS_VAR_DR_PHOTON,
  FKS_VAR_DPHI_PHOTON,
  FKS_VAR_DR_BOSON,
  FKS_VAR_DPHI_BOSON,
  FKS_VAR_QT_BOSON,
  FKS_VAR_M_WITH_BOSON,
  FKS_VAR_ZG,
  FKS_VAR_RG,
  FKS_VAR_M_GROOMED,
  FKS_VAR_PT_LAB,
  FKS_VAR_Y_LAB,
  FKS_VAR_ETA_LAB,
  /* Of the kept jets; `ranks` names those of a mass or an azimuthal distance. */
  FKS_VAR_NJETS,
  FKS_VAR_MASS_OF,
  FKS_VAR_DPHI_OF,
  FKS_VAR_CHI_BZ,
  FKS_VAR_THETA_NR,
  FKS_VAR_PHI_KSW,
  FKS_VAR_ALPHA_34,
  FKS_VAR_Z_POM,
  FKS_VAR_X_GAMMA_BOSON,
  FKS_VAR_X_GAMMA_A,
  FKS_VAR_X_GAMMA_B,
  FKS_VAR_X_GAMMA,
  /* Of the pair of `each_pair`. */
  FKS_VAR_COS_ANGLE,
  FKS_VAR_PAIR_DPHI,
  FKS_VAR_PAIR_DR,
  FKS_VAR_PAIR_MASS,
  /* Of a constituent: its distance from its jet's axis, or from the winner-takes-all axis. */
  FKS_VAR_DR_FROM_AXIS,
  FKS_VAR_DR_FROM_WINNER,
  /* Of the partons. */
  FKS_VAR_HT,
  FKS_VAR_THRUST_T,
  /* Of the lepton, photon or boson that `particle` names. */
  FKS_VAR_PARTICLE_PT,
  FKS_VAR_PARTICLE_Y,
  FKS_VAR_PARTICLE_ETA,
  FKS_VAR_PARTICLE_PHI,
  FKS_VAR_PARTICLE_M,
  FKS_VAR_PARTICLE_E,
  /* Of the two leptons or photons. */
  FKS_VAR_MT_LEPTON,
  FKS_VAR_DPHI_LEPTONS,
  FKS_VAR_DR_LEPTONS,
  FKS_VAR_DPHI_PHOTONS,
  FKS_VAR_DR_PHOTONS,
  FKS_VAR_PHI_STAR,
  FKS_VAR_COS_THETA_CS,
  FKS_VAR_PHI_CS,
  /* Of the current hemisphere in DIS. */
  FKS_VAR_E_CURRENT,
  FKS_VAR_TAU_ZQ,
  FKS_VAR_TAU_ZE,
  FKS_VAR_TAU_C,
  FKS_VAR_B_ZE,
  FKS_VAR_RHO_E,
  FKS_VAR_C_E,
  /* Of the beams, and the scattered lepton. */
  FKS_VAR_SQRT_S,
  FKS_VAR_Y_PHOTON,
  FKS_VAR_DIRECTION,
  FKS_VAR_X_POM,
  FKS_VAR_M_X,
  FKS_VAR_BETA,
  FKS_VAR_Q2,
  FKS_VAR_E_LEPTON,
  FKS_VAR_PT_LEPTON,
  FKS_VAR_ETA_LEPTON,
  FKS_VAR_PHI_LEPTON,
  FKS_VAR_X_BJ,
  FKS_VAR_Y_BJ,
  /* Event shapes of annihilation; `rank` is n in the Durham y_{n,n+1}. */
  FKS_VAR_THRUST,
  FKS_VAR_C_PARAMETER,
  FKS_VAR_D_PARAMETER,
  FKS_VAR_HEAVY_JET_MASS,
  FKS_VAR_LIGHT_JET_MASS,
  FKS_VAR_BROADENING_TOTAL,
  FKS_VAR_BROADENING_WIDE,
  FKS_VAR_DURHAM_Y,
} fks_variable_kind;

static inline bool fks_is_groomed(fks_variable_kind kind) {
  return kind >= FKS_VAR_ZG && kind <= FKS_VAR_M_GROOMED;
}

static inline bool fks_is_four_jet_angle(fks_variable_kind kind) {
  return kind >= FKS_VAR_CHI_BZ && kind <= FKS_VAR_ALPHA_34;
}

static inline bool fks_is_of_pomeron(fks_variable_kind kind) {
  return kind >= FKS_VAR_X_POM && kind <= FKS_VAR_BETA;
}

static inline bool fks_is_x_gamma(fks_variable_kind kind) {
  return kind >= FKS_VAR_X_GAMMA_BOSON && kind <= FKS_VAR_X_GAMMA;
}

static inline bool fks_is_distance_from_axis(fks_variable_kind kind) {
  return kind == FKS_VAR_DR_FROM_AXIS || kind == FKS_VAR_DR_FROM_WINNER;
}

static inline bool fks_is_of_current(fks_variable_kind kind) {
  return kind >= FKS_VAR_E_CURRENT && kind <= FKS_VAR_C_E;
}

static inline bool fks_is_of_lepton(fks_variable_kind kind) {
  return kind >= FKS_VAR_E_LEPTON && kind <= FKS_VAR_PHI_LEPTON;
}

/* Of a jet together with a lepton, a photon or the boson. */
static inline bool fks_is_with_particle(fks_variable_kind kind) {
  return kind >= FKS_VAR_DPHI_LEPTON && kind <= FKS_VAR_M_WITH_BOSON;
}

static inline bool fks_is_of_particle(fks_variable_kind kind) {
  return kind >= FKS_VAR_PARTICLE_PT && kind <= FKS_VAR_PARTICLE_E;
}

static inline bool fks_is_of_colourless(fks_variable_kind kind) {
  return kind >= FKS_VAR_PARTICLE_PT && kind <= FKS_VAR_PHI_CS;
}

/* But for those that DIS has too, of its lepton or neutrino. */
static inline bool fks_needs_bosons(fks_variable_kind kind) {
  return (kind >= FKS_VAR_DR_PHOTON && kind <= FKS_VAR_M_WITH_BOSON) || kind == FKS_VAR_X_GAMMA_BOSON ||
         (kind >= FKS_VAR_MT_LEPTON && kind <= FKS_VAR_PHI_CS);
}

/* The boson is the sum of the leptons or photons. Those with a number are ranked by pT. */
typedef enum {
  FKS_PARTICLE_BOSON,
  FKS_PARTICLE_LEPTON_1,
  FKS_PARTICLE_LEPTON_2,
  FKS_PARTICLE_LEPTON_PLUS,
  FKS_PARTICLE_LEPTON_MINUS,
  FKS_PARTICLE_PHOTON_1,
  FKS_PARTICLE_PHOTON_2,
  FKS_PARTICLE_NEUTRINO,
} fks_particle_role;

/* What a variable of one jet is of, by its suffix: none, _a, _b or _c. */
typedef enum { FKS_OF_JET, FKS_OF_A, FKS_OF_B, FKS_OF_CONSTITUENT } fks_subject;

typedef struct {
  fks_variable_kind kind;
  fks_subject subject;
  int rank;
  uint32_t ranks; /* bit r - 1 for each rank r */
  fks_particle_role particle;
} fks_variable;

typedef enum {
  FKS_OP_NUMBER,
  FKS_OP_NAME, /* of a histogram, whose index is the `number`; only in a formula of names */
  FKS_OP_VARIABLE,
  /* One operand. */
  FKS_OP_NEGATE,
  FKS_OP_NOT,
  FKS_OP_ABS,
  FKS_OP_SQRT,
  FKS_OP_EXP,
  FKS_OP_LOG,
  FKS_OP_LOG10,
  FKS_OP_SIN,
  FKS_OP_COS,
  FKS_OP_SINH,
  FKS_OP_COSH,
  FKS_OP_TANH,
  FKS_OP_ACOS,
  FKS_OP_ATAN,
  /* One operand, taken of each kept jet or of each of a jet's partons. The count is of a condition. */
  FKS_OP_SUM_JETS,
  FKS_OP_MAX_JETS,
  FKS_OP_MIN_JETS,
  FKS_OP_COUNT_JETS,
  FKS_OP_SUM_CONSTITUENTS,
  /* One operand, a histogram. */
  FKS_OP_INTEGRAL,
  FKS_OP_MIRROR,
  /* Two operands. A chain of comparisons becomes FKS_OP_AND of its links. */
  FKS_OP_ADD,
  FKS_OP_SUBTRACT,
  FKS_OP_MULTIPLY,
  FKS_OP_DIVIDE,
  FKS_OP_POWER,
  FKS_OP_MIN,
  FKS_OP_MAX,
  FKS_OP_WHERE,          /* the right where the left holds, and else 0; if(c, a, b) is the sum of two */
  FKS_OP_INTEGRAL_ALONG, /* the axis is the right, a number from 1 */
  FKS_OP_LESS,
  FKS_OP_LESS_EQUAL,
  FKS_OP_GREATER,
  FKS_OP_GREATER_EQUAL,
  FKS_OP_EQUAL,
  FKS_OP_NOT_EQUAL,
  FKS_OP_AND,
  FKS_OP_OR,
} fks_operation;

static inline bool fks_is_reduction(fks_operation operation) {
  return operation >= FKS_OP_SUM_JETS && operation <= FKS_OP_SUM_CONSTITUENTS;
}

typedef struct {
  fks_operation operation;
  int left, right; /* indices of earlier nodes, the same for one operand; a node may serve twice */
  double number;
  fks_variable variable;
} fks_node;

/* The last node is the result. The parser has checked that numbers and conditions are not mixed,
 * and that each variable exists where the expression stands. An absent expression has no nodes. */
typedef struct {
  const char *text;
  const char *place; /* "FILE:LINE: KEY.PATH", to start a message with */
  const fks_node *nodes;
  int n_nodes;
} fks_expression;
