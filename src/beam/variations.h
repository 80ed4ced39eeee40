/* The other scales, couplings, PDF sets and members at which a run weighs its points. */
#pragma once

#include "beam/beams.h"
#include "beam/error_type.h"

/* A PDF set whose members are all variations, in their order. */
typedef struct {
  const char *name;
  fks_error_type error_type;
  double confidence; /* of a Hessian set's members, in percent */
  fks_parameter_members parameters;
  int first, n_members; /* among the variations */
} fks_member_set;

static inline int fks_count_core_members(const fks_member_set *set) {
  return set->n_members - 1 - set->parameters.n_members;
}

typedef struct {
  const char *name; /* MUR2_MUF1 or MUR1_MUF1_PDF11001, after arXiv:2203.08230 */
  fks_scale_factors factors;
} fks_variation;

/* A variation with another alpha_s or another central set, which is in no band. */
typedef struct {
  double alpha_s;      /* at the Z's mass */
  bool changes_set[2]; /* of each beam; neither for an item of the card's `alpha_s` */
} fks_alternative;

static inline bool fks_changes_a_set(const fks_alternative *alternative) {
  return alternative->changes_set[0] || alternative->changes_set[1];
}

/* The scales come first, and those with one mu_f stand together. The alternatives follow, those of `alpha_s`
 * first, and then the members. */
typedef struct {
  int count, n_scales, n_alternatives;
  fks_variation *items;
  int n_sets;
  fks_member_set sets[2];
  const struct fks_members *members; /* beam/members.h; NULL for none, and in a stored result */
  double alpha_s;                    /* the nominal one at the Z's mass; stored only with alternatives */
  fks_alternative alternatives[FKS_MAX_ALTERNATIVES];
} fks_variations;

static inline int fks_first_member(const fks_variations *variations) {
  return variations->n_scales + variations->n_alternatives;
}

/* Changes the text in place to letters, digits and the few signs that names of weights may have, with a
 * point for a locale's decimal comma and for the slash before a member. Takes NULL. */
char *fks_weight_name(char *text);

/* (*beams_of)[k] are the beams of variation k. A set that both beams have varies in both at once, and
 * two different sets one at a time, unless the card correlates them: they then count as one set, the larger.
 */
fksjet_status fks_variations_load(const fks_card *card, fks_beams *nominal, fks_arena *arena,
                                  fks_variations *variations, const fks_beams **beams_of,
                                  fksjet_error *error);

/* Turns a copy of those two into what a process with these polarised legs sees, as `nominal` already is. */
fksjet_status fks_variations_for(fks_leg_set polarised, const fks_beams *nominal, fks_arena *arena,
                                 fks_variations *variations, const fks_beams **beams_of, fksjet_error *error);

/* Whether the card asks for the members of this nominal beam's set. */
bool fks_varies_members(const fks_card *card, const fks_beam *beam, int side);
