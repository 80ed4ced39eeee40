/* An event's own flavours, its colour flow, its momenta in the laboratory and its entries in the histograms.
 */
#include <string.h>

#include "generate/lanes.h"

typedef struct {
  fks_matched_event *events[FKS_LANES];
  int count;
  const fks_legs *legs;
  fks_point point;
} finishing;

/* A renaming conjugates all quarks or none. */
static bool are_conjugate(const fks_flavours *one, const fks_flavours *other) {
  for (int leg = 0; leg < FKS_MAX_LEGS; leg++)
    if (fks_is_quark(one->pdg[leg]))
      return (one->pdg[leg] > 0) != (other->pdg[leg] > 0);
  return false;
}

static void colour(fks_matcher *m, const finishing *f, const fks_flow_list *list) {
  const fks_planar_flows *flows = list->planar;
  if (flows->n_flows > 1) {
    fks_point_kinematics(f->legs, &f->point, &m->geometry.plain);
    fks_planar_shares(flows, &m->geometry.plain, m->scratch, m->values);
  }
  for (int lane = 0; lane < f->count; lane++) {
    fks_matched_event *event = f->events[lane];
    int flow = flows->n_flows > 1 ? fks_pick(m->values, flows->n_flows, lane, 1, &event->random) : 0;
    const fks_colour_tags *tags = &flows->tags[flow];
    event->flavours = fks_renamed_flavours(&event->naming->map, event->flavours);
    bool conjugate = are_conjugate(&event->flavours, &list->flavours);
    memcpy(event->colour, conjugate ? tags->anticolour : tags->colour, sizeof event->colour);
    memcpy(event->anticolour, conjugate ? tags->colour : tags->anticolour, sizeof event->anticolour);
  }
}

static void go_to_laboratory(const fks_matcher *m, const finishing *f) {
  const fks_process *process = m->matching->process;
  for (int leg = 0; leg < f->legs->count; leg++) {
    vmomentum p;
    if (fks_is_incoming(leg)) {
      vreal energy = process->sources[leg].energy * v_exp(f->point.log_x[leg]);
      p = (vmomentum){.e = energy, .z = fks_beam_sign(leg) * energy};
    } else {
      p = fks_in_laboratory(process, &m->sample.frame, &m->event, f->point.p[leg]);
    }
    for (int lane = 0; lane < f->count; lane++)
      fks_store_lane(&p, 4, lane, f->events[lane]->lab[leg]);
  }
}

/* The events of one point are in one replica, so that the errors know of them. */
static void add_weights(const fks_matched_event *event, const double *weights, int n_weights, double share,
                        double *bin) {
  bin[event->folding % FKS_REPLICAS] += share * weights[0];
  for (int k = 0; k < n_weights; k++)
    bin[FKS_REPLICAS + k] += share * weights[k];
}

static void fill_totals(const fks_matching *matching, const fks_event_list *events, const double *weights,
                        double *sums) {
  int n_weights = matching->n_weights, n_bins = matching->integrand->calculation->n_bins;
  for (int k = 0; k < events->count; k++, weights += n_weights) {
    add_weights(&events->items[k], weights, 1, 1,
                sums + fks_matched_sums_at(n_weights, n_bins + FKS_BIN_OF_ALL));
    add_weights(&events->items[k], &(double){1}, 1, 1,
                sums + fks_matched_sums_at(n_weights, n_bins + FKS_BIN_OF_COUNTS));
  }
}

static void fill_histograms(fks_matcher *m, const finishing *f, const fks_event_list *events,
                            const double *weights, double *sums) {
  const fks_matching *matching = m->matching;
  int extra = f->events[0]->emitted, n_weights = matching->n_weights;
  const fks_analysis_layout *layout = &matching->integrand->layout[extra];
  vreal *bins = m->found, *scales = bins + layout->n_slots, *shares = scales + 2 * layout->n_scales;
  fks_point_event(f->legs, &m->sample.frame, &f->point, &m->event);
  if (!v_any(fks_analyse(matching->integrand->analysis[extra], &m->event, m->scratch, bins, scales, shares)))
    return;
  for (int scale = 0; scale < layout->n_scales; scale++)
    m->values[scale] = v_splat(1);
  fks_tally_merge(&matching->tallies[extra], bins, layout->has_shares ? shares : NULL, m->values, m->entries);
  unsigned lanes = (1u << f->count) - 1;
  for (const fks_entry *entry = m->entries; entry < m->entries + layout->n_slots; entry++)
    for (unsigned live = lanes & v_bits(entry->bin >= 0); live; live &= live - 1) {
      int lane = __builtin_ctz(live);
      add_weights(f->events[lane], weights + (f->events[lane] - events->items) * n_weights, n_weights,
                  entry->weight[lane], sums + fks_matched_sums_at(n_weights, (int)entry->bin[lane]));
    }
}

void fks_finish_events(fks_matcher *matcher, const fks_event_list *events, const double *weights,
                       double *sums) {
  const fks_matching *matching = matcher->matching;
  finishing f;
  fill_totals(matching, events, weights, sums);
  fks_chain_events(events, FKS_BY_FLOWS, matching->n_flow_lists, matcher->heads);
  for (int list = 0; list < matching->n_flow_lists; list++)
    while ((f.count = fks_take_events(events, &matcher->heads[list], FKS_LANES, f.events))) {
      bool emitted = f.events[0]->emitted;
      f.legs = emitted ? &matching->real_legs : &matching->process->legs;
      for (int lane = 0; lane < FKS_LANES; lane++) {
        const fks_matched_event *event = f.events[lane];
        fks_load_lane(event->frame, FKS_FRAME_VECTORS, lane, &matcher->sample.frame);
        fks_load_lane(emitted ? &event->real : &event->born, fks_point_vectors(f.legs), lane, &f.point);
      }
      fks_frame_event(matching->process, &matcher->sample.frame, &matcher->event);
      colour(matcher, &f, &matching->flow_lists[list]);
      go_to_laboratory(matcher, &f);
      fill_histograms(matcher, &f, events, weights, sums);
    }
}
