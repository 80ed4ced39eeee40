/* The weights of an event group, still open: without densities and couplings, by channel, and with
 * the logarithms of the scales apart. */
#pragma once

#include <stddef.h>

#include "fks/term.h"

typedef struct {
  vreal of[FKS_MAX_CHANNELS];
} fks_by_channel;

typedef struct {
  /* The event: the real point's momenta and x. */
  fks_by_channel real;
  /* The Born point's momenta and x; the coefficients of 1, ln(muF^2) and ln(muR^2). */
  fks_by_channel born, born_log_mu_f, born_log_mu_r;
  /* The Born point's momenta with the real point's x: what is collinear to a beam. */
  fks_by_channel collinear, collinear_log_mu_f;
  /* The structure functions have these too, with the coefficients of ln^2(muF^2) and ln(muR^2) ln(muF^2). */
  fks_by_channel collinear_log_mu_r;
  fks_by_channel born_log_mu_f2, born_log_mu_r_mu_f, collinear_log_mu_f2, collinear_log_mu_r_mu_f;
} fks_weights;

/* Those that a term has; the others are never set. */
typedef struct {
  bool real, born_log_mu_f, born_log_mu_r, collinear; /* the last with its logarithm */
  bool second_order;                                  /* the last five */
} fks_weight_parts;

static inline fks_weight_parts fks_weight_parts_of(const fks_term *term) {
  bool virtual = term->kind == FKS_TERM_VIRTUAL, structure = term->kind == FKS_TERM_STRUCTURE;
  bool two_x = fks_has_two_x(term);
  return (fks_weight_parts){term->kind == FKS_TERM_REAL, virtual || two_x, virtual || structure, two_x,
                            structure};
}

/* How many of the members of fks_weights, from the first, hold all that the term has. */
static inline int fks_count_weight_parts(const fks_term *term) {
  size_t end =
      term->kind == FKS_TERM_STRUCTURE ? sizeof(fks_weights) : offsetof(fks_weights, collinear_log_mu_r);
  return (int)(end / sizeof(fks_by_channel));
}

/* How a group's weights join a total: times `factor`, and in its place if they are the `first`. */
typedef struct {
  double factor;
  bool first;
} fks_addition;

#define FKS_ALONE ((fks_addition){1, true})

/* Not for the structure functions, which have no groups to add. */
void fks_weights_add(const fks_term *term, const fks_subprocess_group *group, const fks_weights *more,
                     fks_addition addition, fks_weights *total);

/* Those that an addition sets or changes. */
static inline uint64_t fks_channels_of_addition(const fks_term *term, const fks_subprocess_group *group,
                                                fks_addition addition) {
  _Static_assert(FKS_MAX_CHANNELS < 64, "a bit for each");
  return addition.first ? (UINT64_C(1) << term->process->n_channels) - 1 : group->channels;
}

static inline void fks_add_weight(vreal *total, fks_addition addition, vreal more) {
  *total = addition.first ? addition.factor * more : *total + addition.factor * more;
}

static inline void fks_clear_channels(const fks_term *term, fks_by_channel *sums) {
  vreal zero = {0};
  __asm__("" : "+m"(zero)); /* or the compiler calls memset */
  for (int c = 0, count = term->process->n_channels; c < count; c++)
    sums->of[c] = zero;
}

/* The weighted sum of the values of each channel's subprocesses in the group. */
static inline void fks_sum_by_channel(const fks_term *term, const fks_subprocess_group *group,
                                      const vreal *values, fks_by_channel *sums) {
  const fks_subprocess *subprocesses = group->subprocesses;
  fks_clear_channels(term, sums);
  for (int k = 0, count = group->n_subprocesses; k < count;) {
    int channel = subprocesses[k].channel;
    vreal sum = {0};
    for (; k < count && subprocesses[k].channel == channel; k++)
      sum += subprocesses[k].weight * values[k];
    sums->of[channel] = sum;
  }
}
