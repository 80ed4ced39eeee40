/* Bbar of one Born's flavours: the Born, the soft-virtual term and each leg's subtracted emission, without
 * the remnants. Every variation has the same emissions. */
#include "generate/emissions.h"
#include "generate/lanes.h"
#include "generate/singular.h"

typedef struct {
  const fks_event_kind *kind;
  fks_matched_event *events[FKS_LANES];
  int n_weights;
  vreal hardness;
  vreal guide; /* its densities and couplings */
} weighing;

static void vary(const fks_integrand *integrand, int k, fks_varied_born *varied) {
  fks_varied_born *own = &varied[k], *last = own - 1;
  own->beams = &integrand->varied_beams[k - 1];
  own->log_mu_r2 = varied->log_mu_r2 + integrand->log_factors[k - 1].mu_r;
  own->log_mu_f2 = varied->log_mu_f2 + integrand->log_factors[k - 1].mu_f;
  own->like_last = v_all(own->log_mu_f2 == last->log_mu_f2) &&
                   own->beams->beam[0].pdf == last->beams->beam[0].pdf &&
                   own->beams->beam[1].pdf == last->beams->beam[1].pdf;
}

static void find_densities(fks_matcher *m, int side, vreal log_x, weighing *w) {
  int pdg = w->kind->flavours.pdg[side];
  vreal xf[FKS_DENSITIES];
  for (fks_varied_born *v = m->varied; v < m->varied + w->n_weights; v++) {
    if (!fks_is_parton(pdg) || v->like_last) {
      v->xf[side] = v->like_last ? v[-1].xf[side] : v_splat(1);
      continue;
    }
    fks_beam_densities(&v->beams->beam[side], log_x, v->log_mu_f2, xf);
    v->xf[side] = fks_named_density(m, xf, pdg);
    if (v > m->varied)
      continue;
    fks_make_guide(m->matching->process, xf);
    w->guide *= fks_named_density(m, xf, pdg);
  }
}

/* A remnant's densities are at its real x. */
static void load(fks_matcher *m, int power, weighing *w) {
  const fks_integrand *integrand = m->matching->integrand;
  vreal log_x[2] = {{0}, {0}};
  m->varied->beams = integrand->beams;
  for (int lane = 0; lane < FKS_LANES; lane++) {
    const fks_matched_event *event = w->events[lane];
    fks_load_born(m, lane, event);
    fks_load_lane((w->kind->virtual ? &event->born : &event->real)->log_x, 2, lane, log_x);
    w->hardness[lane] = exp(0.5 * event->log_born_hardness2);
    m->varied->log_mu_r2[lane] = event->log_mu_r2;
    m->varied->log_mu_f2[lane] = event->log_mu_f2;
  }
  for (int k = 0; k < w->n_weights; k++) {
    if (k)
      vary(integrand, k, m->varied);
    m->varied[k].alpha_s = fks_alpha_s_at(m->varied[k].beams->alpha_s, m->varied[k].log_mu_r2);
    m->varied[k].correction = v_splat(0);
  }
  w->guide = fks_power_of(m->varied->alpha_s, power);
  for (int side = 0; side < 2; side++)
    find_densities(m, side, log_x[side], w);
}

static void add_open_weights(fks_matcher *m, const fks_term *term, int event, vreal factor,
                             fks_varied_born *v) {
  m->luminosities.log_mu_f2 = v->log_mu_f2;
  fks_partonic partonic = fks_convolve(term, &m->open, event, &m->luminosities, 0, term->process->n_channels);
  v->correction += fks_with_coupling(partonic, v->log_mu_r2, factor);
}

/* Returns the tree. */
static vreal add_virtual(fks_matcher *m, const weighing *w, vmask lanes) {
  const fks_parted_term *virtual = w->kind->virtual;
  fks_virtual_prepare(&virtual->term, &m->matching->subtraction, &m->sample, &m->geometry.virtual);
  fks_virtual_weights(&virtual->term, &virtual->group, &m->geometry.virtual, 0,
                      (fks_loop_call){.lanes = lanes, .counts = &m->loops}, m->scratch, &m->open);
  for (fks_varied_born *v = m->varied; v < m->varied + w->n_weights; v++) {
    m->luminosities.own.of[0] = v->xf[0] * v->xf[1];
    add_open_weights(m, &virtual->term, FKS_AT_BORN, v_splat(1), v);
  }
  fks_born_weights(&virtual->term, &virtual->group, &m->geometry.virtual.born, 0, m->scratch, &m->open);
  return m->open.born.of[0];
}

/* At the Born's x in `own`, and at the real one in `collinear`. */
static void find_luminosities(fks_matcher *m, const fks_emitter *emitter, const fks_varied_born *v) {
  fks_luminosities *l = &m->luminosities;
  int side = emitter->side;
  vreal xf[FKS_DENSITIES], born = v->xf[0] * v->xf[1];
  if (side >= 0)
    fks_beam_densities(&v->beams->beam[side], m->sample.real.log_x[side], v->log_mu_f2, xf);
  for (int c = 0; c < emitter->real.process.n_channels; c++)
    l->own.of[c] = l->collinear.of[c] = v_splat(0);
  for (const fks_outcome *o = emitter->outcomes; o < emitter->outcomes + emitter->n_outcomes; o++) {
    l->own.of[o->channel] += born;
    l->collinear.of[o->channel] +=
        side < 0 ? born : v->xf[!side] * fks_named_density(m, xf, o->flavours.pdg[side]);
  }
}

/* Of the real point's scales from the Born's. False where there is none to speak of. */
static bool find_shift(fks_matcher *m, fks_log_scales *shift) {
  const double rounding = 1e-12;
  if (!m->matching->scales[FKS_AT_REAL])
    return false;
  fks_log_scales real = fks_find_scales(m, FKS_AT_REAL);
  *shift = (fks_log_scales){real.mu_r2 - m->varied->log_mu_r2, real.mu_f2 - m->varied->log_mu_f2};
  return !v_all(v_abs(shift->mu_r2) + v_abs(shift->mu_f2) < rounding);
}

/* The real emission with the densities at its own scales, in units of the couplings at the Born's. */
static vreal real_at_own_scales(fks_matcher *m, const fks_emitter *emitter, const fks_varied_born *v,
                                fks_log_scales shift) {
  const fks_process *process = m->matching->process;
  vreal xf[2][FKS_DENSITIES], sum = {0};
  for (int side = 0; side < 2; side++)
    if (fks_has_leg(process->legs.coloured, side))
      fks_beam_densities(&v->beams->beam[side], m->sample.real.log_x[side], v->log_mu_f2 + shift.mu_f2,
                         xf[side]);
  for (const fks_outcome *o = emitter->outcomes; o < emitter->outcomes + emitter->n_outcomes; o++) {
    vreal part = m->open.real.of[o->channel];
    for (int side = 0; side < 2; side++)
      if (fks_has_leg(process->legs.coloured, side))
        part *= fks_named_density(m, xf[side], o->flavours.pdg[side]);
    sum += v_where(m->open.real.of[o->channel] != 0, part);
  }
  vreal ratio = fks_alpha_s_at(v->beams->alpha_s, v->log_mu_r2 + shift.mu_r2) / v->alpha_s;
  return v_where(sum != 0, sum * fks_power_of(ratio, process->alpha_s_power + 1));
}

static void add_emission(fks_matcher *m, const weighing *w, const fks_emitter *emitter, vreal factor) {
  const fks_term *term = &emitter->real.term;
  const fks_subtraction *subtraction = &m->matching->subtraction;
  int n_channels = term->process->n_channels;
  fks_real_measures measures;
  fks_real_prepare(term, subtraction, &m->sample, &m->geometry.real);
  fks_real_distributions(term, subtraction, &m->sample, &measures);
  fks_evaluate_singular(m, &emitter->real, NULL);
  fks_real_weights(term, &measures, &m->pieces, &m->open);
  fks_log_scales shift = {0};
  bool shifted = find_shift(m, &shift);
  for (fks_varied_born *v = m->varied; v < m->varied + w->n_weights; v++) {
    if (!v->like_last)
      find_luminosities(m, emitter, v);
    add_open_weights(m, term, FKS_AT_BORN, factor, v);
    if (shifted)
      v->correction += factor * real_at_own_scales(m, emitter, v, shift);
    for (int c = 0; !shifted && c < n_channels; c++)
      v->correction += factor * m->open.real.of[c] * m->luminosities.collinear.of[c];
  }
}

static void add_emissions(fks_matcher *m, const weighing *w, int index, fks_lattice folding) {
  const fks_emitter *emitter = &w->kind->emitters[index];
  vreal shift[3] = {{0}};
  for (int lane = 0; lane < FKS_LANES; lane++) {
    uint64_t random = fks_mix_bits(w->events[lane]->folding + (uint64_t)index);
    for (int d = 0; d < 3; d++)
      shift[d][lane] = fks_next_uniform(&random);
  }
  for (int k = 0; k < folding.n_points; k++) {
    vreal random[3];
    for (int d = 0; d < 3; d++) {
      random[d] = shift[d] + (double)(k * folding.z[d] % folding.n_points) / folding.n_points;
      random[d] -= v_where(random[d] >= 1, v_splat(1));
    }
    fks_draw_subtracted(&emitter->real.term, m->matching->subtraction.technical_cut, w->hardness, random,
                        &m->sample);
    add_emission(m, w, emitter, v_splat(1.0 / folding.n_points));
  }
}

static void weigh_pack(fks_matcher *m, weighing *w, int count, fks_lattice folding,
                       const fks_event_list *events, double *ratios) {
  int power = m->matching->process->alpha_s_power + !w->kind->virtual;
  load(m, power, w);
  vreal tree = v_splat(1);
  if (w->kind->virtual) {
    tree = add_virtual(m, w, v_from_bits((1u << count) - 1));
    for (int index = 0; index < m->matching->n_emitters; index++)
      add_emissions(m, w, index, folding);
  }
  for (int k = 0; k < w->n_weights; k++) {
    const fks_varied_born *v = &m->varied[k];
    vreal ratio = fks_power_of(v->alpha_s, power) / w->guide *
                  (v->xf[0] * v->xf[1] + v->alpha_s * (0.5 * M_1_PI) * v->correction / tree);
    for (int lane = 0; lane < count; lane++)
      ratios[(w->events[lane] - events->items) * w->n_weights + k] = ratio[lane];
  }
}

void fks_weigh_events(fks_matcher *matcher, fks_lattice folding, const fks_event_list *events, int n_weights,
                      double *ratios) {
  const fks_matching *matching = matcher->matching;
  fks_chain_events(events, FKS_BY_KIND, matching->n_kinds, matcher->heads);
  for (int kind = 0; kind < matching->n_kinds; kind++) {
    weighing w = {.kind = &matching->kinds[kind], .n_weights = n_weights};
    for (int count; (count = fks_take_events(events, &matcher->heads[kind], FKS_LANES, w.events));)
      weigh_pack(matcher, &w, count, folding, events, ratios);
  }
}
