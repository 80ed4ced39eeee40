/* What the survey has seen of one histogram's entries, and its verdict on them. */
#pragma once

#include "engine/view.h"

typedef struct {
  bool entered, bad_scale, bad_weight;
  double lowest_ht, lowest_kt; /* of the events that have not faded */
  double lowest_born_kt;       /* of those with the Born's partons; between beams, a pair's counts double */
  double lowest_relative;      /* their resolution over the hard scale */
  double largest_weight;       /* the sum of an event's, where the Born is well resolved */
  bool faded;                  /* some event is so near a singularity, and so light, that it does not count */
} fks_record;

static inline fks_record fks_empty_record(double largest_weight) {
  return (fks_record){.lowest_ht = INFINITY,
                      .lowest_kt = INFINITY,
                      .lowest_born_kt = INFINITY,
                      .lowest_relative = INFINITY,
                      .largest_weight = largest_weight};
}

/* Notes the view's last reading of `event`, and takes the faded events out of *taken. Returns ln(resolution /
 * sqrt(s)). */
vreal fks_record_entries(fks_record *record, const fks_view *view, int event, vmask *taken);

/* Refuses a histogram that reaches a singularity of the Born, or has an entry that cannot be weighed. */
fksjet_status fks_judge_record(const fks_record *record, const fks_view *view, fksjet_error *error);

/* In a calculation whose Born is damped: refuses a histogram that the cut on that Born would change. */
fksjet_status fks_judge_born_cut(const fks_record *record, const fks_calculation *calculation, int histogram,
                                 fksjet_error *error);
