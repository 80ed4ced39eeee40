/* The card's `variations` and `split`. */
#pragma once

#include <stdbool.h>

typedef struct {
  double mu_r, mu_f;
} fks_scale_factors;

/* Of `alpha_s` and `pdf_sets` together. */
enum { FKS_MAX_ALTERNATIVES = 64 };

/* An item of `pdf_sets`: a set that finds its own beams, or else one for each beam. */
typedef struct {
  const char *request;
  const char *of_beam[2]; /* NULL for a beam that keeps its own */
} fks_other_set;

typedef enum { FKS_VARY_UNPOLARISED = 1, FKS_VARY_POLARISED = 2, FKS_VARY_ALL = 3 } fks_varied_sets;

typedef struct {
  int n_scales; /* beside the nominal one */
  const fks_scale_factors *scales;
  int n_alpha_s, n_pdf_sets;
  const double *alpha_s;
  const fks_other_set *pdf_sets;
  bool pdf_members;
  fks_varied_sets varied_sets; /* whose members those are */
  bool correlation_stated, correlated_beams;
  int member_offset; /* member k of the smaller set goes with k + this of the larger; -1 if they are as large
                      */
  bool initial_states; /* the card's `split` */
  const char *place;
} fks_variations_card;
