/* With their x free, the partons have the measure d^2pT dy for all but one pT, over the square of the x. So a
 * shift of a pT or a rapidity by something that does not depend on it has a Jacobian of 1. */
#include "fks/hold.h"

/* Of pT^2. Beyond it the real event has other jets than the Born anyway. */
static const double MOST_CHANGE = 3;

/* A pair in a wider jet could have no pT. */
static const double WIDEST_JET = 2;

bool fks_can_hold(const fks_term *term) {
  const fks_legs *legs = &term->real_legs;
  return term->kind == FKS_TERM_REAL && term->process->metric == FKS_METRIC_PT && !fks_has_born_cut(term) &&
         fks_count_incoming(legs, FKS_LEG_PARTON) && legs->n_partons > 2 &&
         legs->n_partons == legs->n_recoiling;
}

typedef struct {
  vreal x, y, pt2;
  vreal along[2]; /* E + pz and E - pz: the light-cone component that each beam supplies */
} parton;

/* What one pack carries from step to step (simd/packs.h). */
typedef struct {
  fks_sample *sample;
  parton p[FKS_MAX_PARTONS]; /* the Born's n, and the emitted one */
  parton neighbour;          /* of the emitted one */
  vreal neighbours_index;
  vmask one_jet; /* of those two */
  vreal change;  /* the factor on all pT^2 */
} holding;

/* The small component comes from the large one, which keeps the parton massless. */
static parton parton_of(vmomentum p) {
  vreal pt2 = p_transverse2(p), large = p.e + v_abs(p.z), small = pt2 / large;
  vmask forward = p.z > 0;
  return (parton){p.x, p.y, pt2, {v_select(forward, large, small), v_select(forward, small, large)}};
}

static void boost(parton *p, int side, vreal factor, vreal inverse) {
  p->along[side] *= factor;
  p->along[!side] *= inverse;
}

/* At the same rapidity. */
static void set_pt(parton *p, vreal x, vreal y) {
  vreal pt2 = x * x + y * y, ratio = v_sqrt(pt2 / p->pt2);
  *p = (parton){x, y, pt2, {ratio * p->along[0], ratio * p->along[1]}};
}

static vreal sum_along(const parton *p, int count, int side) {
  vreal sum = {0};
  for (int k = 0; k < count; k++)
    sum += p[k].along[side];
  return sum;
}

static void find_one_jet(int n, double radius, int count, holding *h) {
  vreal rapidity[FKS_PACKS_AT_ONCE];
  FKS_FOR_EACH_PACK (k, count) {
    const parton *a = &h[k].neighbour, *b = &h[k].p[n];
    rapidity[k] = 0.5 * v_log(a->along[0] * b->along[1] / (a->along[1] * b->along[0]));
  }
  FKS_FOR_EACH_PACK (k, count) {
    const parton *a = &h[k].neighbour, *b = &h[k].p[n];
    vreal azimuth = v_atan2(a->x * b->y - a->y * b->x, a->x * b->x + a->y * b->y);
    h[k].one_jet = v_square(rapidity[k]) + v_square(azimuth) < radius * radius;
  }
}

/* ---- The recoil. These find the Born's n partons, and add the emitted one ---- */

/* The partons take equal parts of it. The emission keeps its share of what the other beam supplies. */
static void recoil_from_beam(const fks_term *term, int n, int count, holding *h) {
  int other = !term->sector.j;
  const double part = 1.0 / n;
  FKS_FOR_EACH_PACK (k, count) {
    parton *p = h[k].p;
    p[n] = parton_of(h[k].sample->real.p[term->sector.i]);
    for (int i = 0; i < n; i++)
      set_pt(&p[i], p[i].x - part * p[n].x, p[i].y - part * p[n].y);
  }
  FKS_FOR_EACH_PACK (k, count) {
    parton *p = h[k].p;
    vreal taken = sum_along(p, n, other), left = h[k].sample->frame.mass - p[n].along[other];
    boost(&p[n], other, taken / left, left / taken);
  }
}

/* The pair starts with the emitter's direction and energy, and is turned, scaled and boosted as a whole. If
 * it is one jet, that is then the Born's. Otherwise the emitter is. Returns the factor on its pT^2. */
static vreal move_pair(vmask one_jet, parton *emitter) {
  const parton born = *emitter;
  parton *emitted = emitter + 1;
  vreal x = born.x + v_where(one_jet, emitted->x), y = born.y + v_where(one_jet, emitted->y);
  vreal inverse = 1 / (x * x + y * y);
  vreal cosine = (born.x * x + born.y * y) * inverse, sine = (born.y * x - born.x * y) * inverse;
  vreal scale2 = born.pt2 * inverse;
  vreal turn = v_select(one_jet,
                        born.along[0] * (born.along[1] + emitted->along[1]) /
                            (born.along[1] * (born.along[0] + emitted->along[0])),
                        v_splat(1));
  vreal forward = v_sqrt(scale2 * turn), backward = scale2 / forward;
  for (parton *q = emitter; q <= emitted; q++)
    *q = (parton){cosine * q->x - sine * q->y,
                  sine * q->x + cosine * q->y,
                  scale2 * q->pt2,
                  {forward * q->along[0], backward * q->along[1]}};
  return scale2;
}

/* The other partons share the recoil of an emission that leaves its jet. Sets the Jacobian. */
static void recoil_from_parton(double radius, int n, int count, holding *h) {
  FKS_FOR_EACH_PACK (k, count) {
    fks_radiation *radiation = &h[k].sample->radiation;
    vreal energy = radiation->emission.emitter_energy, xi = radiation->xi, inverse = 1 / (1 - xi);
    h[k].p[n] = parton_of(p_scale(xi * energy * inverse, radiation->emission.soft_direction));
    h[k].neighbour = h[k].p[n - 1];
    radiation->emission.jacobian = 2 * xi * inverse * v_square(energy * inverse);
  }
  find_one_jet(n, fmin(radius, WIDEST_JET), count, h);
  FKS_FOR_EACH_PACK (k, count)
    h[k].sample->radiation.emission.jacobian *= v_square(move_pair(h[k].one_jet, &h[k].p[n - 1]));
  FKS_FOR_EACH_PACK (k, count) {
    parton *p = h[k].p;
    vreal part = v_where(~h[k].one_jet, v_splat(1.0 / (n - 1)));
    for (int i = 0; i < n - 1; i++)
      set_pt(&p[i], p[i].x - part * p[n].x, p[i].y - part * p[n].y);
  }
}

/* ---- The held pT ---- */

static void find_neighbour(fks_held_jets jets, int n, holding *h) {
  const parton *p = h->p;
  double r2 = jets.radius * jets.radius;
  vreal within = 0.25 * r2 * r2 * p[n].pt2;
  parton other = p[0];
  vreal nearest = v_splat(INFINITY), partner = {0};
  for (int k = 0; k < n; k++) {
    vreal dot = 0.5 * (p[k].along[0] * p[n].along[1] + p[k].along[1] * p[n].along[0]) - p[k].x * p[n].x -
                p[k].y * p[n].y;
    vreal distance = dot * dot / p[k].pt2; /* about pT^2 R^4 / 4, with the emitted parton's pT */
    if (jets.anti_kt)
      distance = v_select(distance < within, -p[k].pt2 * p[k].pt2 / distance, distance);
    vmask nearer = distance < nearest;
    nearest = v_min(distance, nearest);
    partner = v_select(nearer, v_splat(k), partner);
    other.x = v_select(nearer, p[k].x, other.x);
    other.y = v_select(nearer, p[k].y, other.y);
    for (int side = 0; side < 2; side++)
      other.along[side] = v_select(nearer, p[k].along[side], other.along[side]);
  }
  h->neighbour = other;
  h->neighbours_index = partner;
}

/* The two lowest or highest of some numbers. */
typedef struct {
  vreal first, second;
} extremes;

/* From the pT^2 of one more jet than the Born has, of which the softest does not count. */
static vreal held_pt2(fks_held held, const vreal *pt2, int count) {
  extremes low = {v_splat(INFINITY), v_splat(INFINITY)}, high = {0};
  for (int k = 0; k < count; k++) {
    low = (extremes){v_min(low.first, pt2[k]), v_min(low.second, v_max(low.first, pt2[k]))};
    high = (extremes){v_max(high.first, pt2[k]), v_max(high.second, v_min(high.first, pt2[k]))};
  }
  return held == FKS_HOLD_LAST_JET    ? low.second
         : held == FKS_HOLD_FIRST_JET ? high.first
                                      : v_square(v_sqrt(high.first) + v_sqrt(high.second));
}

/* Only the emitted parton is clustered, as no other pair is singular in its sector. */
static vreal wanted_change(const fks_term *term, int n, const holding *h) {
  fks_held held = term->held;
  const fks_sample *sample = h->sample;
  const parton *p = h->p;
  vreal of_born[FKS_MAX_PARTONS], of_real[FKS_MAX_PARTONS];
  vreal partner = v_select(h->one_jet, h->neighbours_index, v_splat(-1));
  for (int k = 0; k < n; k++) {
    of_born[k] = p_transverse2(fks_outgoing(&sample->born)[k]);
    vreal overlap = term->held_jets.adds_pt ? v_sqrt(p[k].pt2 * p[n].pt2) : p[k].x * p[n].x + p[k].y * p[n].y;
    of_real[k] = p[k].pt2 + v_where(partner == (double)k, p[n].pt2 + 2 * overlap);
  }
  of_born[n] = v_splat(0);
  of_real[n] = v_where(partner < 0, p[n].pt2);
  vreal change = held == FKS_HOLD_EITHER_JET
                     ? of_born[0] / v_select(sample->radiation.held_jet == 0, of_real[0], of_real[1])
                     : held_pt2(held, of_born, n + 1) / held_pt2(held, of_real, n + 1);
  return v_clamp(change, 1 / MOST_CHANGE, MOST_CHANGE);
}

static void find_change(const fks_term *term, int n, int count, holding *h) {
  FKS_FOR_EACH_PACK (k, count)
    find_neighbour(term->held_jets, n, &h[k]);
  find_one_jet(n, term->held_jets.radius, count, h);
  FKS_FOR_EACH_PACK (k, count)
    h[k].change = wanted_change(term, n, &h[k]);
}

void fks_choose_half(const fks_sample *sample, fks_event *event) {
  vreal sign = 1 - 2 * sample->radiation.held_jet;
  event->half_x = sign * fks_outgoing(&sample->born)->x;
  event->half_y = sign * fks_outgoing(&sample->born)->y;
}

/* ---- The beams ---- */

/* Factors on the partons' light-cone components, whose product is that on pT^2, and on the beams' x. */
typedef struct {
  vreal along[2], growth[2];
  vreal jacobian;
} stretch;

/* The first real point covers all x up to 1, and so must this one. Where it would use the share `wanted` of
 * the limit in place of `used`, their ratio to the fourth multiplies used^4 / (1 - used^4). This returns what
 * that leaves of `wanted`, whose fourth power is the Jacobian for the logarithm. */
static vreal keep_within_limit(vreal used, vreal wanted, vreal *jacobian) {
  *jacobian = 1 / (1 + v_square(wanted * wanted) - v_square(used * used));
  return v_sqrt(v_sqrt(*jacobian));
}

/* The rapidities stay. */
static stretch of_two_beams(const fks_point *real, const vreal x[2], const vreal totals[2], vreal change) {
  vreal factor = v_sqrt(change), growth[2];
  for (int side = 0; side < 2; side++)
    growth[side] = totals[side] / (2 * real->p[side].e);
  vreal jacobian;
  factor *=
      keep_within_limit(v_max(x[0], x[1]), factor * v_max(x[0] * growth[0], x[1] * growth[1]), &jacobian);
  return (stretch){{factor, factor}, {factor * growth[0], factor * growth[1]}, jacobian};
}

/* A boost gives the photon or the lepton its momentum back. A virtual photon takes some of the parton's. */
static stretch of_one_beam(const fks_term *term, const fks_sample *sample, int side, vreal x,
                           const vreal totals[2], vreal change) {
  const fks_point *real = &sample->real;
  vreal mass = sample->frame.mass, incoming = 2 * real->p[side].e;
  vreal taken = term->process->map == FKS_MAP_DIS ? sample->frame.q2 / mass : v_splat(0);
  vreal supplied = fks_emits_from_photon(term) ? 2 * real->p[!side].e : mass;
  vreal inverse_limit = x / (incoming - x * taken);
  stretch s;
  s.along[!side] = supplied / totals[!side];
  s.along[side] = change * totals[!side] / supplied;
  s.along[side] *= keep_within_limit((incoming - taken) * inverse_limit,
                                     s.along[side] * totals[side] * inverse_limit, &s.jacobian);
  s.growth[side] = (s.along[side] * totals[side] + taken) / incoming;
  s.growth[!side] = v_splat(1);
  return s;
}

static void apply_stretch(fks_leg_set coloured, int n, const stretch *s, const holding *h) {
  fks_point *real = &h->sample->real;
  const parton *p = h->p;
  vreal change = s->along[0] * s->along[1], transverse = v_sqrt(change);
  vreal jacobian = s->jacobian / v_square(s->growth[0] * s->growth[1]);
  for (int k = 0; k <= n; k++) {
    real->p[FKS_FIRST_OUTGOING + k] =
        p_from_light_cone(1, s->along[0] * p[k].along[0], s->along[1] * p[k].along[1], transverse * p[k].x,
                          transverse * p[k].y);
    if (k)
      jacobian *= change;
  }
  h->sample->radiation.emission.jacobian *= jacobian;
  for (int side = 0; side < 2; side++)
    if (fks_has_leg(coloured, side))
      real->p[side] = p_scale(s->growth[side], real->p[side]);
}

static void stretch_beams(const fks_term *term, int n, int count, const holding *h) {
  fks_leg_set coloured = term->real_legs.coloured;
  int first = !fks_has_leg(coloured, 0), last = fks_has_leg(coloured, 1); /* the sides with a parton */
  vreal x[FKS_PACKS_AT_ONCE][2];
  for (int side = first; side <= last; side++)
    FKS_FOR_EACH_PACK (k, count)
      x[k][side] = v_exp(h[k].sample->real.log_x[side]);
  stretch s[FKS_PACKS_AT_ONCE];
  FKS_FOR_EACH_PACK (k, count) {
    const vreal totals[2] = {sum_along(h[k].p, n + 1, 0), sum_along(h[k].p, n + 1, 1)};
    s[k] = first < last ? of_two_beams(&h[k].sample->real, x[k], totals, h[k].change)
                        : of_one_beam(term, h[k].sample, first, x[k][first], totals, h[k].change);
  }
  FKS_FOR_EACH_PACK (k, count)
    apply_stretch(coloured, n, &s[k], &h[k]);
  for (int side = first; side <= last; side++)
    FKS_FOR_EACH_PACK (k, count)
      h[k].sample->real.log_x[side] += v_log(s[k].growth[side]);
}

void fks_hold_jets(const fks_term *term, int count, fks_sample *const *samples) {
  int n = term->space.legs.n_partons;
  holding h[FKS_PACKS_AT_ONCE];
  FKS_FOR_EACH_PACK (k, count) {
    h[k].sample = samples[k];
    h[k].change = v_splat(1);
    for (int i = 0; i < n; i++)
      h[k].p[i] = parton_of(fks_outgoing(&samples[k]->born)[i]);
  }
  if (fks_is_beam_sector(term))
    recoil_from_beam(term, n, count, h);
  else
    recoil_from_parton(term->held_jets.radius, n, count, h);
  if (term->held != FKS_HOLD_RAPIDITIES)
    find_change(term, n, count, h);
  stretch_beams(term, n, count, h);
}
