/* Between events and the lanes of a pack. */
#pragma once

#include "generate/matching.h"

enum { FKS_FRAME_VECTORS = sizeof(fks_frame) / sizeof(vreal) };
_Static_assert((int)FKS_FRAME_VECTORS <= FKS_FRAME_NUMBERS, "an event holds a lane of a frame");
_Static_assert(sizeof(fks_point) == FKS_LANES * sizeof(fks_plain_point), "and of a point");

static inline int fks_point_vectors(const fks_legs *legs) {
  return 2 + 4 * legs->count;
}

static inline void fks_store_lane(const void *vectors, int count, int lane, void *numbers) {
  for (int k = 0; k < count; k++)
    ((double *)numbers)[k] = ((const vreal *)vectors)[k][lane];
}

static inline void fks_load_lane(const void *numbers, int count, int lane, void *vectors) {
  for (int k = 0; k < count; k++)
    ((vreal *)vectors)[k][lane] = ((const double *)numbers)[k];
}

/* Its frame, its Born point and its names for the flavours. */
static inline void fks_load_born(fks_matcher *matcher, int lane, const fks_matched_event *event) {
  const fks_process *process = matcher->matching->process;
  fks_load_lane(event->frame, FKS_FRAME_VECTORS, lane, &matcher->sample.frame);
  fks_load_lane(&event->born, fks_point_vectors(&process->legs), lane, &matcher->sample.born);
  for (int f = -process->model.flavours; f <= process->model.flavours; f++)
    matcher->densities_at[fks_density_index(f)][lane] =
        fks_density_index(fks_renamed(&event->naming->map, f)) * FKS_LANES + lane;
}

typedef struct {
  vreal mu_r2, mu_f2;
} fks_log_scales;

/* Of the sample's Born or real point, which must have an analysis of its scales. */
static inline fks_log_scales fks_find_scales(fks_matcher *m, int event) {
  const fks_matching *matching = m->matching;
  vreal bin, scales[2];
  fks_frame_event(matching->process, &m->sample.frame, &m->event);
  fks_point_event(event == FKS_AT_REAL ? &matching->real_legs : &matching->process->legs, &m->sample.frame,
                  fks_point_at(&m->sample, event), &m->event);
  fks_analyse(matching->scales[event], &m->event, m->scratch, &bin, scales, NULL);
  return (fks_log_scales){2 * v_log(scales[0]), 2 * v_log(scales[1])};
}

/* Of the parton that the subprocess calls `pdg`. */
static inline vreal fks_named_density(const fks_matcher *matcher, const vreal *xf, int pdg) {
  return v_gather((const double *)xf, matcher->densities_at[fks_density_index(pdg)]);
}

/* Of the gluon for a quark, and of all quarks for the gluon: what can split into each. */
static inline vreal fks_feeding_density(const fks_process *process, const vreal *xf, int pdg) {
  if (pdg != FKS_GLUON)
    return v_abs(xf[fks_density_index(FKS_GLUON)]);
  vreal sum = {0};
  for (int f = 1; f <= process->model.flavours; f++)
    sum += v_abs(xf[fks_density_index(f)]) + v_abs(xf[fks_density_index(-f)]);
  return sum;
}

/* Makes densities a guide. A parton whose own density vanishes still has a Bbar, from those that feed it. */
static inline void fks_make_guide(const fks_process *process, vreal *xf) {
  const double share = 0.02;
  vreal of_quarks = share * fks_feeding_density(process, xf, 1);
  vreal of_gluon = share * fks_feeding_density(process, xf, FKS_GLUON);
  for (int f = -process->model.flavours; f <= process->model.flavours; f++)
    xf[fks_density_index(f)] = v_max(v_abs(xf[fks_density_index(f)]), f ? of_quarks : of_gluon);
}

/* Of `count` vectors' lane, with chances in proportion. `total` is their sum. */
static inline int fks_pick(const vreal *values, int count, int lane, double total, uint64_t *random) {
  double left = total * fks_next_uniform(random);
  int picked = 0;
  for (int k = 0; k < count && left >= 0; k++)
    if (values[k][lane] > 0) {
      left -= values[k][lane];
      picked = k;
    }
  return picked;
}

static inline vreal fks_power_of(vreal x, int power) {
  vreal product = v_splat(1);
  for (int k = 0; k < power; k++)
    product *= x;
  return product;
}
