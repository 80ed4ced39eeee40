/* One histogram's view of a term's unit cube, without amplitudes: what the survey explores. */
#pragma once

#include "analysis/conditions.h"
#include "engine/integrand.h"
#include "sampler/explore.h"

/* The histogram's analysis of the Born or the real event, and what it last found. */
typedef struct {
  const fks_analysis *analysis;
  fks_analysis_layout layout;
  fks_conditions conditions;
  vreal *scratch, *bins, *scales, *shares;
} fks_reading;

typedef struct {
  const fks_calculation *calculation;
  const fks_histogram_card *histogram;
  fks_reading by_extra_partons[FKS_ORDERS];
  fks_reading *readings; /* among those, the term's Born and real event */
  double largest_weight; /* of an event, as far as is known */
  fks_term term;         /* a copy, whose order of the partons the survey sets */
  vreal random[FKS_MAX_DIMENSIONS];
  fks_sample sample;
  fks_event event;
} fks_view;

fksjet_status fks_view_init(fks_view *view, const fks_calculation *calculation, int histogram,
                            fks_arena *arena, fksjet_error *error);

static inline void fks_view_choose(fks_view *view, const fks_term *term) {
  view->term = *term;
  view->readings = view->by_extra_partons + fks_extra_partons(term, FKS_AT_BORN);
}

/* Makes the sample at FKS_LANES locations, and returns the lanes that are within the phase space. */
vmask fks_view_move(fks_view *view, const fks_location *at);

/* Passes the first partons of `point` through readings[event]. Returns the lanes with an entry. */
vmask fks_view_read(fks_view *view, int event, const fks_point *point);

/* The weight that a slot's entry takes of its event's. */
static inline vreal fks_entry_weight(const fks_reading *reading, int slot) {
  return v_where(reading->bins[slot] >= 0, reading->layout.has_shares ? reading->shares[slot] : v_splat(1));
}

/* Fills FKS_LANES sightings and values from the last reading, from the index `first` on, without marks. */
void fks_report_reading(const fks_reading *reading, vmask valid, vmask wanted, int first, fks_sighting *seen,
                        fks_values *values);

fks_window fks_window_in(const fks_reading *reading, int condition, double choice);
