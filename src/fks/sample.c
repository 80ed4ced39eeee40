#include "fks/sample.h"

#include "fks/hold.h"
#include "fks/projection.h"
#include "fks/structure.h"
#include "phasespace/damping.h"
#include "phasespace/sampling.h"
#include "sampler/stream.h"

/* A term with n partons takes up to 4 n - 1 random numbers, and the engine one more. */
_Static_assert(4 * FKS_MAX_PARTONS <= FKS_MAX_DIMENSIONS, "the largest process needs more dimensions");

/* Hard collinear emissions remain however soft a Born parton is, and need their points. */
static const double MOST_ENERGY_SQUEEZE = 8, MOST_ANGLE_SQUEEZE = 1e3;

/* Of the emissions that draw_in_both_hemispheres makes, those in the beam's own. */
static const double FORWARD_SHARE = 0.7;

static int radiation_dimensions(const fks_term *term) {
  return term->kind != FKS_TERM_REAL ? term->kind == FKS_TERM_STRUCTURE : fks_emits_from_photon(term) ? 2 : 3;
}

fks_dimensions fks_term_dimensions(const fks_term *term) {
  fks_dimensions dimensions = fks_born_dimensions(&term->space);
  dimensions.total += radiation_dimensions(term);
  return dimensions;
}

int fks_emission_azimuth_axis(const fks_term *term) {
  fks_dimensions born = fks_born_dimensions(&term->space);
  return born.total - born.flat + 1;
}

/* The fraction is that of ln(1 / x). A photon uses it all: x f(x) = delta(1 - x) integrates to the factor
 * 1 - xi. */
static void emit_from_beam(const fks_term *term, int count, fks_emission_pack *packs,
                           fks_sample *const *samples) {
  int side = term->sector.j;
  bool photon = fks_emits_from_photon(term);
  vreal log_x[FKS_PACKS_AT_ONCE];
  FKS_FOR_EACH_PACK (k, count) {
    fks_radiation *radiation = &samples[k]->radiation;
    vreal range = -samples[k]->born.log_x[side], log_growth = photon ? range : radiation->fraction * range;
    vreal z = v_exp(-log_growth);
    packs[k].variables.xi = radiation->xi =
        v_select(log_growth < 1e-5, log_growth * (1 - 0.5 * log_growth), 1 - z);
    radiation->d_xi = photon ? z : range * z;
    radiation->xi_per_fraction = range;
    log_x[k] = log_growth - range;
  }
  fks_emit_from_beam(&term->sector, count, packs);
  FKS_FOR_EACH_PACK (k, count)
    samples[k]->real.log_x[side] = log_x[k];
}

/* With the fraction and u of each sample's radiation. */
static void radiate(const fks_term *term, int count, const vreal *azimuths, fks_sample *const *samples) {
  fks_emission_pack packs[FKS_PACKS_AT_ONCE];
  FKS_FOR_EACH_PACK (k, count) {
    fks_radiation *radiation = &samples[k]->radiation;
    radiation->xi = radiation->fraction;
    radiation->d_fraction = radiation->flat_fraction = radiation->d_xi = radiation->xi_per_fraction =
        radiation->d_u = radiation->flat_u = v_splat(1);
    packs[k] = (fks_emission_pack){{radiation->xi, radiation->u, azimuths[k]},
                                   &samples[k]->frame,
                                   &samples[k]->born,
                                   &samples[k]->real,
                                   &radiation->emission};
  }
  if (fks_is_incoming(term->sector.j))
    emit_from_beam(term, count, packs, samples);
  else
    fks_emit_from_parton(term->process, &term->sector, count, packs);
  for (int k = 0; term->held && k < count; k++)
    for (int side = 0; side < 2; side++)
      samples[k]->radiation.collinear_log_x[side] = samples[k]->real.log_x[side];
}

void fks_sample_radiate(const fks_term *term, vreal fraction, vreal u, vreal azimuth, fks_sample *sample) {
  sample->radiation.fraction = fraction;
  sample->radiation.u = u;
  radiate(term, 1, &azimuth, &sample);
}

typedef struct {
  vreal value, slope;
} drawn;

/* Keeps 0 and 1, and makes small values smaller by `factor`. */
static drawn squeeze(drawn x, vreal factor, double most) {
  factor = v_min(factor, v_splat(most));
  vreal norm = 1 / (x.value + (1 - x.value) * factor);
  return (drawn){x.value * norm, x.slope * factor * norm * norm};
}

static vreal hardness2(const fks_term *term, vmomentum p) {
  return term->process->metric == FKS_METRIC_PT ? p_transverse2(p) : v_square(p.e);
}

/* What an emission does depends on its kT beside the softest Born parton's, and on its distance beside a
 * jet's radius. These two squeeze its variables so that both have the same place for every Born point. */
static void follow_beam(const fks_term *term, const fks_point *born, vreal softest2, drawn *fraction,
                        drawn *u) {
  vreal reach = -2 * born->log_x[term->sector.j] * born->p[term->sector.j].e / v_sqrt(softest2);
  if (!fks_emits_from_photon(term))
    *fraction = squeeze(*fraction, 1 + 0.1 * reach, MOST_ENERGY_SQUEEZE);
  *u = squeeze(*u, 1 + 0.3 * v_square(fraction->value * reach), MOST_ANGLE_SQUEEZE);
}

static void follow_parton(const fks_term *term, const fks_point *born, vreal softest2, drawn *fraction,
                          drawn *u) {
  vmomentum emitter = born->p[term->sector.j];
  if (term->space.legs.n_partons > 2)
    *fraction = squeeze(*fraction, v_sqrt(hardness2(term, emitter) / softest2), MOST_ENERGY_SQUEEZE);
  if (term->process->metric == FKS_METRIC_PT)
    *u = squeeze(*u, v_square(emitter.e) / p_transverse2(emitter), MOST_ANGLE_SQUEEZE);
}

static vreal softest_hardness2(const fks_term *term, const fks_sample *sample) {
  vreal softest2 = term->space.legs.partons ? v_splat(INFINITY) : v_square(0.5 * sample->frame.mass);
  FKS_FOR_EACH_LEG (leg, term->space.legs.partons)
    softest2 = v_min(softest2, hardness2(term, sample->born.p[leg]));
  return softest2;
}

/* Opposite to a lepton or a photon, a hadron's sector has the emissions of both hemispheres. */
static bool has_both_hemispheres(const fks_term *term) {
  return fks_is_beam_sector(term) && !fks_emits_from_photon(term) && term->space.legs.n_partons > 1 &&
         fks_count_incoming(&term->real_legs, FKS_LEG_PARTON) == 1;
}

/* kT is small at both ends of u, and each is squeezed to where kT is the softest parton's. */
static drawn draw_in_both_hemispheres(const fks_term *term, const fks_sample *sample, vreal softest2,
                                      vreal fraction, vreal angle) {
  vreal added = fks_added_by_beam(term, sample, fraction), mass = sample->frame.mass;
  vreal reach2 = added * added * mass / ((mass + added) * softest2);
  vmask forward = angle < FORWARD_SHARE;
  vreal root = angle * (1 / FORWARD_SHARE), cube = root * root * root;
  drawn end = {v_select(forward, cube * root, (1 - angle) * (1 / (1 - FORWARD_SHARE))),
               v_select(forward, (4 / FORWARD_SHARE) * cube, v_splat(1 / (1 - FORWARD_SHARE)))};
  end = squeeze(end, 1 + v_select(forward, v_splat(0.15), v_splat(2)) * reach2, 10 * MOST_ANGLE_SQUEEZE);
  return (drawn){v_select(forward, 0.5 * end.value, v_min(1 - 0.5 * end.value, v_splat(FKS_LARGEST_U))),
                 0.5 * end.slope};
}

/* An emission moves jets across bin edges in proportion to its energy and its angle, and then its
 * counter-event does not cancel it. Drawing the roots of the two evenly keeps the variance finite. In
 * the final state most observables move as the squared angle, and a lower power serves better. */
static fks_drawn_emission draw_beside_resolved(const fks_term *term, const fks_sample *sample, vreal angle,
                                               vreal energy) {
  vreal square = angle * angle;
  drawn fraction = {energy * energy, 2 * energy};
  drawn u = fks_is_beam_sector(term) ? (drawn){square * square, 4 * square * angle}
                                     : (drawn){square * angle, 3 * square};
  vreal softest2 = softest_hardness2(term, sample);
  if (!fks_is_beam_sector(term))
    follow_parton(term, &sample->born, softest2, &fraction, &u);
  else if (term->process->metric == FKS_METRIC_PT)
    follow_beam(term, &sample->born, softest2, &fraction, &u);
  if (has_both_hemispheres(term))
    u = draw_in_both_hemispheres(term, sample, softest2, fraction.value, angle);
  return (fks_drawn_emission){fraction.value, fraction.slope, u.value, u.slope};
}

/* A beam's parton may have far more energy than the unresolved pair that it makes. */
static vreal lowest_fraction_of(const fks_term *term, const fks_frame *frame, double technical_cut) {
  if (term->projected && fks_is_beam_sector(term))
    return technical_cut * v_min(frame->mass / v_sqrt(frame->q2), v_splat(1));
  return v_splat(technical_cut);
}

/* The radiation's random numbers start at `first`. */
static void draw_radiation(const fks_term *term, double technical_cut, int first, int count,
                           const vreal *const *random, fks_sample *const *samples) {
  bool photon = fks_emits_from_photon(term);
  fks_drawn_emission e[FKS_PACKS_AT_ONCE];
  vreal azimuths[FKS_PACKS_AT_ONCE];
  FKS_FOR_EACH_PACK (k, count) {
    vreal angle = random[k][first], energy = photon ? v_splat(1) : random[k][first + 2];
    azimuths[k] = random[k][first + 1];
    if (term->held == FKS_HOLD_EITHER_JET)
      samples[k]->radiation.held_jet = fks_choose(&azimuths[k], 2);
    e[k] = term->projected ? fks_draw_beside_unresolved(term, samples[k], angle, energy)
                           : draw_beside_resolved(term, samples[k], angle, energy);
    samples[k]->radiation.fraction =
        v_max(e[k].fraction, lowest_fraction_of(term, &samples[k]->frame, technical_cut));
    samples[k]->radiation.u = v_max(e[k].u, v_splat(FKS_ANGULAR_CUT_RATIO * technical_cut));
  }
  radiate(term, count, azimuths, samples);

  /* Below the technical cuts an event is taken to cancel its counter-events exactly. */
  FKS_FOR_EACH_PACK (k, count) {
    fks_radiation *radiation = &samples[k]->radiation;
    radiation->d_u = v_where(e[k].u == radiation->u, e[k].d_u);
    radiation->flat_u = 2 * random[k][first];
    if (photon)
      continue;
    radiation->d_fraction = v_where(e[k].fraction == radiation->fraction, e[k].d_fraction);
    radiation->flat_fraction = 2 * random[k][first + 2];
    radiation->d_xi *= radiation->d_fraction;
  }
}

vmask fks_is_near_technical_cut(const fks_sample *sample, double technical_cut, double factor) {
  return (sample->radiation.fraction < factor * technical_cut) |
         (sample->radiation.u < factor * factor * FKS_ANGULAR_CUT_RATIO * technical_cut);
}

double fks_emission_cut(const fks_term *term, double technical_cut) {
  const double below_born = 0.01, least = 1e-11;
  return term->damped ? fmax(below_born * fks_born_cut(technical_cut), least) : technical_cut;
}

vmask fks_is_born_resolved(const fks_term *term, const fks_sample *sample, double least) {
  fks_resolution resolution = fks_resolution_of(term->process, &term->space.legs, &sample->born);
  return fks_relative_resolution(term->process, &sample->frame, resolution) > least;
}

/* The flat random numbers start at `flat`. */
static void draw_born(const fks_term *term, int flat, int count, const vreal *const *random,
                      fks_sample *const *samples) {
  if (term->projected) {
    FKS_FOR_EACH_PACK (k, count)
      samples[k]->weight = fks_projected_born_generate(term, random[k], random[k] + flat, samples[k]);
    return;
  }
  fks_draft drafts[FKS_PACKS_AT_ONCE];
  FKS_FOR_EACH_PACK (k, count)
    drafts[k] =
        (fks_draft){{random[k], v_splat(1)}, .flat = random[k] + flat, &samples[k]->frame, &samples[k]->born};
  fks_born_generate_packs(&term->space, count, drafts);
  FKS_FOR_EACH_PACK (k, count)
    samples[k]->weight = drafts[k].draws.weight;
}

void fks_sample_generate_packs(const fks_term *term, const fks_subtraction *subtraction, int count,
                               const vreal *const *random, fks_sample *const *samples) {
  fks_dimensions all = fks_term_dimensions(term);
  int flat = all.total - all.flat;
  draw_born(term, flat, count, random, samples);
  for (int k = 0; fks_has_born_cut(term) && k < count; k++)
    samples[k]->weight =
        v_where(fks_is_born_resolved(term, samples[k], fks_born_cut_of(term, subtraction->technical_cut)),
                samples[k]->weight);
  if (term->kind == FKS_TERM_REAL)
    draw_radiation(term, fks_emission_cut(term, subtraction->technical_cut),
                   flat - radiation_dimensions(term), count, random, samples);
  if (term->held)
    fks_hold_jets(term, count, samples);
  for (int k = 0; term->kind == FKS_TERM_STRUCTURE && k < count; k++)
    fks_draw_convolution(term, random[k][flat - 1], samples[k]);
}

void fks_sample_generate(const fks_term *term, const fks_subtraction *subtraction, const vreal *random,
                         fks_sample *sample) {
  fks_sample_generate_packs(term, subtraction, 1, &random, &sample);
}
