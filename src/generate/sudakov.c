/* The hardest emission by the veto method. The legs take turns, each down to the hardest found so far. */
#include "generate/sudakov.h"

#include "generate/hardness.h"
#include "generate/lanes.h"
#include "generate/singular.h"

/* A Born's density counts as no less than this share of those that feed it. */
static const double LEAST_DENSITY = 1e-3;

/* What splittings that change the flavour add to the envelope, for each unit of the densities' ratio. */
static const double FEEDING_RATE = 0.05;

/* In GeV. Densities are held below this scale, as they vanish or turn negative toward their thresholds. */
static double lowest_scale_of(int pdg) {
  return abs(pdg) == 5 ? 9 : abs(pdg) == 4 ? 3 : 2;
}

static double lowest_log_mu2(const fks_matching *matching, const fks_matched_event *event, int side) {
  int pdg = fks_renamed(&event->naming->map, matching->kinds[event->kind].flavours.pdg[side]);
  return matching->running ? 2 * log(lowest_scale_of(pdg)) : event->log_mu_f2;
}

/* Fills `xf`, and returns that of the Born's parton. */
static vreal born_density(fks_matcher *m, const fks_event_kind *kind, int side, vreal log_mu2, vreal *xf) {
  int pdg = kind->flavours.pdg[side];
  fks_beam_densities(&m->matching->integrand->beams->beam[side], m->sample.born.log_x[side], log_mu2, xf);
  return v_max(v_abs(fks_named_density(m, xf, pdg)),
               LEAST_DENSITY * fks_feeding_density(m->matching->process, xf, pdg));
}

static void find_boosts(fks_matcher *m, fks_matched_event **events, int side) {
  const fks_event_kind *kind = &m->matching->kinds[events[0]->kind];
  vreal log_mu2 = {0}, xf[FKS_DENSITIES];
  for (int lane = 0; lane < FKS_LANES; lane++)
    log_mu2[lane] = lowest_log_mu2(m->matching, events[lane], side);
  vreal own = born_density(m, kind, side, log_mu2, xf);
  vreal ratio =
      v_where(own > 0, fks_feeding_density(m->matching->process, xf, kind->flavours.pdg[side]) / own);
  for (int lane = 0; lane < FKS_LANES; lane++)
    events[lane]->boost[side] = 1 + FEEDING_RATE * ratio[lane];
}

void fks_prepare_emissions(fks_matcher *matcher, const fks_event_list *events, int head) {
  const fks_legs *legs = &matcher->matching->process->legs;
  for (fks_matched_event *pack[FKS_LANES]; fks_take_events(events, &head, FKS_LANES, pack);) {
    const fks_parted_term *born = matcher->matching->kinds[pack[0]->kind].virtual;
    for (int lane = 0; lane < FKS_LANES; lane++)
      fks_load_born(matcher, lane, pack[lane]);
    fks_point_kinematics(legs, &matcher->sample.born, &matcher->geometry.plain);
    fks_born_weights(&born->term, &born->group, &matcher->geometry.plain, 0, matcher->scratch,
                     &matcher->open);
    for (int lane = 0; lane < FKS_LANES; lane++)
      pack[lane]->tree = matcher->open.born.of[0][lane];
    FKS_FOR_EACH_LEG (side, legs->coloured & ~legs->partons)
      find_boosts(matcher, pack, side);
  }
}

void fks_load_emitting(fks_matcher *matcher, fks_emitting *emitting, int lane,
                       const fks_matched_event *event) {
  int side = emitting->emitter->side;
  fks_load_born(matcher, lane, event);
  emitting->tree[lane] = event->tree;
  emitting->lowest_log_mu2[lane] = side < 0 ? 0 : lowest_log_mu2(matcher->matching, event, side);
  emitting->highest_log_mu2[lane] = matcher->matching->running ? INFINITY : event->log_mu_f2;
}

vreal fks_emission_rates(fks_matcher *matcher, fks_emitting *emitting, vreal log_t) {
  const fks_emitter *emitter = emitting->emitter;
  const fks_term *term = &emitter->real.term;
  fks_sample *sample = &matcher->sample;
  fks_real_prepare(term, &matcher->matching->subtraction, sample, &matcher->geometry.real);
  fks_evaluate_singular(matcher, &emitter->real, NULL);
  vreal born = emitting->tree, xf[FKS_DENSITIES], sum = {0};
  int side = emitter->side;
  if (side >= 0) {
    vreal log_mu2 = v_min(v_max(log_t, emitting->lowest_log_mu2), emitting->highest_log_mu2);
    born *= born_density(matcher, emitting->kind, side, log_mu2, xf);
    fks_beam_densities(&matcher->matching->integrand->beams->beam[side], sample->real.log_x[side], log_mu2,
                       xf);
  }
  vreal inverse = v_where(born > 0, 1 / born);
  for (int k = 0; k < emitter->n_outcomes; k++) {
    const fks_outcome *outcome = &emitter->outcomes[k];
    vreal density = side < 0 ? v_splat(1) : fks_named_density(matcher, xf, outcome->flavours.pdg[side]);
    sum += emitting->rates[k] =
        inverse * matcher->pieces.real.of[outcome->channel] * v_max(density, v_splat(0));
  }
  return sum;
}

/* Each lane has an event, its range and a trial. */
typedef struct {
  fks_emitting emitting;
  fks_matched_event *events[FKS_LANES];
  fks_emission_range ranges[FKS_LANES];
  fks_trial_emission trials[FKS_LANES];
  vreal rate; /* the sum of the outcomes' */
} trying;

static void start_lane(fks_matcher *m, trying *t, int lane, fks_matched_event *event) {
  const fks_term *term = &t->emitting.emitter->real.term;
  fks_emission_range *range = &t->ranges[lane];
  fks_load_emitting(m, &t->emitting, lane, event);
  fks_emission_limits limits = fks_limits_of_emission(term, &m->sample);
  *range = (fks_emission_range){limits.log_highest[lane], limits.log_reach[lane], limits.slope,
                                event->log_born_hardness2,
                                fks_is_beam_sector(term) ? event->boost[term->sector.j] : 1};
  t->events[lane] = event;
  t->trials[lane] = (fks_trial_emission){.log_t = range->log_highest, .place = 0.5};
}

/* Over the width, and without the coupling. `log_t` is set too. */
static vreal density_of_trials(fks_matcher *m, trying *t, vreal *log_t) {
  vreal offset = {0}, log_reach = {0}, azimuth = {0};
  for (int lane = 0; lane < FKS_LANES; lane++) {
    const fks_emission_range *range = &t->ranges[lane];
    (*log_t)[lane] = t->trials[lane].log_t;
    log_reach[lane] = range->log_reach;
    offset[lane] = (t->trials[lane].place - 0.5) * range->slope * (range->log_reach - t->trials[lane].log_t);
    azimuth[lane] = t->events[lane] ? fks_next_uniform(&t->events[lane]->random) : 0;
  }
  vreal jacobian =
      fks_emit_at_hardness(&t->emitting.emitter->real.term, *log_t, offset, log_reach, azimuth, &m->sample);
  t->rate = fks_emission_rates(m, &t->emitting, *log_t);
  return v_where(jacobian > 0, jacobian * t->rate);
}

static void learn_envelope(fks_matcher *m, trying *t, const fks_event_list *events, int n_points,
                           fks_envelope *envelope) {
  enum { TRIES_OF_EVENT = 4 };
  *envelope = (fks_envelope){0};
  for (int done = 0, next = 0; done < n_points; done += FKS_LANES) {
    for (int lane = 0; lane < FKS_LANES; lane++) {
      if (done % (TRIES_OF_EVENT * FKS_LANES) == 0)
        start_lane(m, t, lane, &events->items[next++ % events->count]);
      uint64_t *random = &t->events[lane]->random;
      t->trials[lane].log_t =
          fks_log_cutoff2() + fks_next_uniform(random) * (t->ranges[lane].log_highest - fks_log_cutoff2());
      t->trials[lane].place = fks_next_uniform(random);
    }
    vreal log_t = {0}, density = density_of_trials(m, t, &log_t);
    for (int lane = 0; lane < FKS_LANES; lane++)
      if (log_t[lane] > fks_log_cutoff2() && isfinite(density[lane]))
        fks_envelope_note(envelope, &t->ranges[lane], log_t[lane], t->trials[lane].place, density[lane]);
  }
  fks_envelope_finish(envelope);
}

/* Any flavours may have any of the momenta, so that rare ones are bounded too. Half have the first naming,
 * whose valence quarks have the least boost. */
void fks_find_envelopes(fks_matcher *matcher, int born, const fks_event_list *events, int n_points,
                        fks_envelope *envelopes) {
  const fks_matching *matching = matcher->matching;
  trying t = {.emitting.kind = &matching->kinds[born]};
  const fks_namings *namings = &t.emitting.kind->namings;
  for (fks_matched_event *event = events->items; event < events->items + events->count; event++) {
    event->kind = born;
    bool lightest = fks_next_below(&event->random, 2);
    event->naming = &namings->items[lightest ? 0 : fks_next_below(&event->random, namings->count)];
  }
  fks_chain_events(events, FKS_BY_KIND, matching->n_kinds, matcher->heads);
  fks_prepare_emissions(matcher, events, matcher->heads[born]);
  for (int index = 0; index < matching->n_emitters; index++) {
    t.emitting.emitter = &t.emitting.kind->emitters[index];
    learn_envelope(matcher, &t, events, n_points, &envelopes[index]);
  }
}

/* Gives each lane its next trial, of the chain's next event where its own has no more. Returns those with
 * one. */
static unsigned advance(fks_matcher *m, trying *t, const fks_envelope *envelope, const fks_event_list *events,
                        int *head) {
  unsigned live = 0;
  for (int lane = 0; lane < FKS_LANES; lane++)
    while (t->events[lane] || *head >= 0) {
      if (!t->events[lane]) {
        start_lane(m, t, lane, &events->items[*head]);
        *head = events->items[*head].next;
      }
      fks_matched_event *event = t->events[lane];
      if (fks_next_trial(envelope, &t->ranges[lane], m->matching->couplings, event->log_hardness2,
                         &event->random, &t->trials[lane])) {
        live |= 1u << lane;
        break;
      }
      t->events[lane] = NULL;
    }
  return live;
}

static void accept(const fks_matcher *m, trying *t, int lane) {
  const fks_emitter *emitter = t->emitting.emitter;
  fks_matched_event *event = t->events[lane];
  const fks_outcome *outcome =
      &emitter
           ->outcomes[fks_pick(t->emitting.rates, emitter->n_outcomes, lane, t->rate[lane], &event->random)];
  event->emitted = true;
  event->log_hardness2 = t->trials[lane].log_t;
  event->flavours = outcome->flavours;
  event->flows = outcome->flows;
  fks_store_lane(&m->sample.real, fks_point_vectors(&m->matching->real_legs), lane, &event->real);
  t->events[lane] = NULL;
}

static void radiate_from_leg(fks_matcher *m, trying *t, const fks_envelope *envelope,
                             const fks_event_list *events, int head, fks_veto_counts *counts) {
  const fks_matching *matching = m->matching;
  for (int lane = 0; lane < FKS_LANES; lane++) {
    start_lane(m, t, lane, &events->items[head]);
    t->events[lane] = NULL;
  }
  for (unsigned live; (live = advance(m, t, envelope, events, &head));) {
    vreal log_t = {0}, density = density_of_trials(m, t, &log_t);
    density *= fks_emission_coupling(
        matching->process, fks_alpha_s_at(matching->integrand->beams->alpha_s, log_t), matching->running);
    for (; live; live &= live - 1) {
      int lane = __builtin_ctz(live);
      double chance = density[lane] / t->trials[lane].bound;
      counts->trials++;
      if (!isfinite(chance)) {
        counts->non_finite++;
        continue;
      }
      counts->violations += chance > 1;
      counts->excess += fmax(0, chance - 1);
      if (fks_next_uniform(&t->events[lane]->random) < chance)
        accept(m, t, lane);
    }
  }
}

void fks_radiate_events(fks_matcher *matcher, const fks_envelope *envelopes, const fks_event_list *events,
                        fks_veto_counts *counts) {
  const fks_matching *matching = matcher->matching;
  fks_chain_events(events, FKS_BY_KIND, matching->n_kinds, matcher->heads);
  for (int born = 0; born < matching->sources[FKS_BBAR_SOURCE].n_kinds; born++) {
    int head = matcher->heads[born];
    trying t = {.emitting.kind = &matching->kinds[born]};
    fks_prepare_emissions(matcher, events, head);
    for (int index = 0; head >= 0 && index < matching->n_emitters; index++) {
      t.emitting.emitter = &t.emitting.kind->emitters[index];
      radiate_from_leg(matcher, &t, &envelopes[born * matching->n_emitters + index], events, head, counts);
    }
  }
}
