/* The Born's partons have a transverse momentum pT in the Breit frame, which may lie many decades below their
 * mass M, and that below Q. The real emission then lives at a kT of about pT and at any rapidity, and its
 * counter-events are flat in the logarithms from there up to their cuts. So each variable is drawn evenly in
 * its logarithm above the place where kT = pT, and below that in a root, as it is for resolved Borns. */
#include "fks/projection.h"

#include "phasespace/edges.h"
#include "phasespace/sampling.h"
#include "sampler/stream.h"

/* Of a beam's emissions, those that go into its own hemisphere. */
static const double FORWARD_SHARE = 0.75;

static void project(const fks_term *term, fks_sample *sample) {
  int side = fks_hadron_side(term->process);
  const fks_frame *frame = &sample->frame;
  fks_point *point = &sample->projection;
  vreal zero = {0};
  point->p[side] = p_from_light_cone(fks_beam_sign(side), frame->q2 / frame->mass, zero, zero, zero);
  point->p[!side] = sample->born.p[!side];
  point->p[FKS_FIRST_OUTGOING] = p_from_light_cone(fks_beam_sign(side), zero, frame->mass, zero, zero);
  point->p[FKS_FIRST_OUTGOING + 1] = sample->born.p[term->space.legs.count - 1];
  point->log_x[side] = v_log(frame->x_bj / frame->flux_y[side]);
  point->log_x[!side] = zero;
}

/* A pair moves a jet about as a change of ln Q^2 by pT / Q does. */
vreal fks_projected_born_generate(const fks_term *term, const vreal *adapted, const vreal *flat,
                                  fks_sample *sample) {
  fks_dimensions dimensions = fks_born_dimensions(&term->space);
  int count = dimensions.total - dimensions.flat;
  vreal random[FKS_MAX_DIMENSIONS] = {0}, weight = v_splat(1);
  for (int d = 0; d < count; d++)
    random[d] = adapted[d];
  if (term->space.edges)
    random[FKS_Q2_AXIS] =
        fks_draw_near_edges(term->space.edges, random[FKS_Q2_AXIS], random[FKS_Y_AXIS],
                            term->space.edges->reach * v_square(v_square(random[FKS_PT_AXIS])), &weight);
  weight *= fks_born_generate(&term->space, random, flat, &sample->frame, &sample->born);
  project(term, sample);
  return weight;
}

/* In (0, 1). It is the square, or for `roots` = 2 the fourth power, of a variable with a knee. */
static vreal draw_root(vreal random, vreal knee, int roots, vreal *slope) {
  knee = v_min(knee, v_splat(1));
  for (int k = 0; k < roots; k++)
    knee = v_sqrt(knee);
  fks_draws draws = {&random, v_splat(1)};
  vreal value = fks_draw_above_knee(&draws, knee, v_splat(1));
  for (int k = 0; k < roots; k++) {
    draws.weight *= 2 * value;
    value *= value;
  }
  *slope = draws.weight;
  return value;
}

/* kT^2 is u (1 - u) A^2 M / (M + A), where the beam adds A to the light-cone momentum. Against the beam the
 * emissions reach the rapidity of the Born's partons or, where parton i is the struck one, kT = pT. */
static fks_drawn_emission from_beam(const fks_term *term, const fks_sample *sample, vreal pt2, vreal angle,
                                    vreal energy) {
  fks_drawn_emission e;
  vreal mass = sample->frame.mass, beam = 2 * sample->born.p[term->sector.j].e;
  vreal range = -sample->born.log_x[term->sector.j];
  e.fraction = draw_root(energy, v_sqrt(pt2) / (beam * range), 1, &e.d_fraction);
  vreal added = fks_added_by_beam(term, sample, e.fraction);
  vreal d_forward, d_backward;
  vreal forward =
      draw_root(angle * (1 / FORWARD_SHARE), pt2 * (mass + added) / (mass * added * added), 2, &d_forward);
  vreal backward =
      draw_root((1 - angle) * (1 / (1 - FORWARD_SHARE)), pt2 / (mass * (mass + added)), 0, &d_backward);
  vmask is_forward = angle < FORWARD_SHARE;
  e.u = v_select(is_forward, 0.5 * forward, v_min(1 - 0.5 * backward, v_splat(FKS_LARGEST_U)));
  e.d_u = v_select(is_forward, d_forward * (0.5 / FORWARD_SHARE), d_backward * (0.5 / (1 - FORWARD_SHARE)));
  return e;
}

/* A distance of 1 in rapidity and azimuth is u = pT^2 / M^2. */
static fks_drawn_emission from_parton(const fks_sample *sample, vreal pt2, vreal angle, vreal energy) {
  fks_drawn_emission e = {.fraction = energy * energy, .d_fraction = 2 * energy};
  e.u = draw_root(angle, pt2 / v_square(sample->frame.mass), 2, &e.d_u);
  return e;
}

fks_drawn_emission fks_draw_beside_unresolved(const fks_term *term, const fks_sample *sample, vreal angle,
                                              vreal energy) {
  vreal pt2 = p_transverse2(sample->born.p[FKS_FIRST_OUTGOING]);
  return fks_is_beam_sector(term) ? from_beam(term, sample, pt2, angle, energy)
                                  : from_parton(sample, pt2, angle, energy);
}
