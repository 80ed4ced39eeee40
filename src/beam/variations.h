/* The other scales and PDF members at which a run weighs its points. */
#pragma once

#include "beam/beams.h"

typedef enum { FKS_ERRORS_HESSIAN, FKS_ERRORS_SYMMETRIC, FKS_ERRORS_REPLICAS } fks_error_type;

/* LHAPDF's words for them; NULL ends the list. */
extern const char *const fks_error_type_names[];

/* A PDF set whose members are all variations, in their order. */
typedef struct {
  const char *name;
  fks_error_type error_type;
  double confidence;     /* of a Hessian set's members, in percent */
  int n_parameter_pairs; /* the last members, which vary alpha_s or the like down and up */
  int first, n_members;  /* among the variations */
} fks_member_set;

typedef struct {
  const char *name; /* MUR2_MUF1 or MUR1_MUF1_PDF11001, after arXiv:2203.08230 */
  fks_scale_factors factors;
} fks_variation;

/* Those of the scales come first, and those with one mu_f stand together. */
typedef struct {
  int count, n_scales;
  fks_variation *items;
  int n_sets;
  fks_member_set sets[2];
} fks_variations;

/* (*beams_of)[k] are the beams of variation k. A set that both beams have varies in both at once, and
 * two different sets one at a time, unless the card correlates them: they then count as one set, the larger.
 */
fksjet_status fks_variations_load(const fks_card *card, fks_beams *nominal, fks_arena *arena,
                                  fks_variations *variations, const fks_beams **beams_of,
                                  fksjet_error *error);
