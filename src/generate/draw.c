/* The first sieve: points of a source, kept in proportion to a guide that is cheap beside Bbar. */
#include "generate/emissions.h"
#include "generate/hardness.h"
#include "generate/lanes.h"
#include "generate/singular.h"
#include "generate/suppression.h"
#include "sampler/mixture_lanes.h"

typedef struct {
  const fks_draw_request *request;
  const fks_event_source_terms *source;
  fks_intervals intervals;
  vreal density, weight;
  vreal sum; /* of the kinds' values */
  fks_born_measures measures;
  vreal suppression, log_mu_r2, log_mu_f2;
  vreal xf[2][FKS_DENSITIES];
} drawing;

/* Returns the lanes within the phase space and the cuts. */
static vmask draw_points(fks_matcher *m, drawing *d) {
  const fks_mixture *mixture = d->request->mixture;
  vreal random[FKS_MAX_DIMENSIONS];
  fks_sobol_next(&m->sobol, random);
  vreal widths = fks_mixture_draw(mixture, random[mixture->source_of_choice], random, &d->intervals);
  d->density = fks_mixture_density(mixture, &d->intervals);
  const fks_term *term = d->source->term;
  const vreal *flat = random + 1 + mixture->dimensions;
  fks_sample *sample = &m->sample;
  sample->weight =
      widths / d->density * fks_born_generate(&term->space, random + 1, flat, &sample->frame, &sample->born);
  d->measures = fks_measure_born(m->matching->process, sample);
  if (term->kind == FKS_TERM_REAL)
    sample->weight *= fks_draw_remnant(term, m->matching->subtraction.technical_cut,
                                       fks_born_hardness(&d->measures), flat - FKS_EMISSION_AXES, sample);
  return (m->sample.weight > 0) & fks_passes_cuts(m->matching, &d->measures);
}

static void find_scales(fks_matcher *m, vmask lanes, drawing *d) {
  bool own = d->source->term->kind == FKS_TERM_REAL && m->matching->scales[FKS_AT_REAL];
  fks_log_scales scales = fks_find_scales(m, own ? FKS_AT_REAL : FKS_AT_BORN);
  d->log_mu_r2 = scales.mu_r2;
  d->log_mu_f2 = v_select(lanes, scales.mu_f2, v_splat(NAN));
}

static void find_borns(fks_matcher *m, const fks_parted_term *part, vreal *values) {
  fks_born_weights(&part->term, &part->group, &m->geometry.plain, 0, m->scratch, &m->open);
  for (int c = 0; c < part->process.n_channels; c++)
    values[c] = m->open.born.of[c];
}

/* Of each of the source's kinds, without the densities. */
static void find_partonic_values(fks_matcher *m, const fks_event_source_terms *source) {
  bool born = source->term->kind == FKS_TERM_BORN;
  if (born)
    fks_point_kinematics(&source->term->space.legs, &m->sample.born, &m->geometry.plain);
  else
    fks_real_prepare(source->term, &m->matching->subtraction, &m->sample, &m->geometry.real);
  vreal *values = m->values;
  for (const fks_parted_term *part = source->parts; part < source->parts + source->n_parts; part++) {
    (born ? find_borns : fks_evaluate_singular)(m, part, values);
    values += part->process.n_channels;
  }
}

static void weigh_points(fks_matcher *m, vmask lanes, drawing *d) {
  const fks_matching *matching = m->matching;
  const fks_beams *beams = matching->integrand->beams;
  const fks_term *term = d->source->term;
  const vreal *xf[2] = {NULL, NULL};
  find_scales(m, lanes, d);
  for (int side = 0; side < 2; side++)
    if (fks_has_leg(matching->process->legs.coloured, side)) {
      fks_beam_densities(&beams->beam[side], fks_point_at(&m->sample, term->n_events - 1)->log_x[side],
                         d->log_mu_f2, d->xf[side]);
      fks_make_guide(matching->process, d->xf[side]);
      xf[side] = d->xf[side];
    }
  fks_luminosity_from(matching->process, xf, &m->luminosities.own);
  find_partonic_values(m, d->source);
  d->sum = v_splat(0);
  for (int k = 0; k < d->source->n_kinds; k++)
    d->sum += m->values[k] *= m->luminosities.own.of[matching->kinds[d->source->first_kind + k].channel];
  d->suppression = fks_suppression_at(matching, &d->measures);
  d->weight = d->sum * d->suppression * fks_common_factor(term, beams, &m->sample) *
              fks_coupling_at(term, beams, d->log_mu_r2);
  d->weight = v_select(v_is_finite(d->log_mu_r2 + d->log_mu_f2), d->weight, v_splat(NAN));
}

static double chance_of(const drawing *d, const fks_event_kind *kind, const fks_naming *naming, int lane) {
  double chance = naming->factor;
  for (int side = 0; side < 2; side++)
    if (fks_is_parton(kind->flavours.pdg[side]))
      chance *= d->xf[side][fks_density_index(fks_renamed(&naming->map, kind->flavours.pdg[side]))][lane];
  return chance;
}

static const fks_naming *pick_naming(const drawing *d, const fks_event_kind *kind, int lane,
                                     uint64_t *random) {
  const fks_naming *naming = kind->namings.items, *last = naming + kind->namings.count - 1;
  double left = 0;
  for (const fks_naming *other = naming; other <= last; other++)
    left += chance_of(d, kind, other, lane);
  left *= fks_next_uniform(random);
  while (naming < last && (left -= chance_of(d, kind, naming, lane)) >= 0)
    naming++;
  return naming;
}

static void keep_point(const fks_matcher *m, const drawing *d, int lane, uint64_t random,
                       fks_matched_event *event) {
  const fks_matching *matching = m->matching;
  event->source = d->request->source;
  event->kind = d->source->first_kind + fks_pick(m->values, d->source->n_kinds, lane, d->sum[lane], &random);
  const fks_event_kind *kind = &matching->kinds[event->kind];
  event->naming = pick_naming(d, kind, lane, &random);
  event->flavours = kind->flavours;
  event->flows = kind->flows;
  event->folding = fks_mix_bits(~random);
  event->random = random;
  event->weight = fmax(1, d->weight[lane] / d->request->bound);
  event->suppression = d->suppression[lane];
  event->log_mu_r2 = d->log_mu_r2[lane];
  event->log_mu_f2 = d->log_mu_f2[lane];
  event->log_born_hardness2 = 2 * log(fks_born_hardness(&d->measures)[lane]);
  fks_store_lane(&m->sample.frame, FKS_FRAME_VECTORS, lane, event->frame);
  fks_store_lane(&m->sample.born, fks_point_vectors(&matching->process->legs), lane, &event->born);
  event->emitted = event->source != FKS_BBAR_SOURCE;
  event->log_hardness2 = fks_log_cutoff2();
  if (!event->emitted)
    return;
  fks_store_lane(&m->sample.real, fks_point_vectors(&matching->real_legs), lane, &event->real);
  event->log_hardness2 = fmax(event->log_hardness2, log(fks_hardness2(d->source->term, &m->sample)[lane]));
}

static void note_point(const drawing *d, int lane, fks_draw_outcome *outcome) {
  double weight = d->weight[lane];
  outcome->sum += weight;
  if (outcome->sizes)
    fks_note_size(outcome->sizes, weight);
  if (!outcome->scores || outcome->scores->count == outcome->scores->capacity)
    return;
  fks_scored_point *point = &outcome->scores->items[outcome->scores->count++];
  point->score = weight * weight;
  point->density = d->density[lane];
  for (int axis = 0; axis < d->request->mixture->dimensions; axis++)
    point->intervals[axis] = (uint8_t)d->intervals.of[axis][lane];
}

bool fks_draw_events(fks_matcher *matcher, const fks_draw_request *request, fks_draw_outcome *outcome) {
  drawing d = {.request = request, .source = &matcher->matching->sources[request->source]};
  uint64_t key = fks_stream_bits(request->stream, FKS_FIRST_FREE_INDEX);
  fks_sobol_seek(&matcher->sobol, request->stream, 1 + fks_term_dimensions(d.source->term).total, 0);
  for (uint64_t done = 0; done < request->count; done += FKS_LANES) {
    vmask lanes = draw_points(matcher, &d);
    if (request->count - done < FKS_LANES)
      lanes &= v_from_bits((1u << (request->count - done)) - 1);
    if (!v_any(lanes))
      continue;
    weigh_points(matcher, lanes, &d);
    outcome->non_finite += (uint64_t)__builtin_popcount(v_bits(lanes & ~v_is_finite(d.weight)));
    for (unsigned live = v_bits(lanes & v_is_finite(d.weight) & (d.weight > 0)); live; live &= live - 1) {
      int lane = __builtin_ctz(live);
      uint64_t random = fks_mix_bits(key + done + (uint64_t)lane);
      note_point(&d, lane, outcome);
      if (!outcome->events || d.weight[lane] < request->bound * fks_next_uniform(&random))
        continue;
      fks_matched_event *event = fks_append_event(outcome->events);
      if (!event)
        return false;
      keep_point(matcher, &d, lane, random, event);
    }
  }
  return true;
}
