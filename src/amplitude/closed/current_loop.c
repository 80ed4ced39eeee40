/* The one-loop term of a lepton current with a quark pair and a gluon, from the two primitive amplitudes of
 * Bern, Dixon and Kosower, hep-ph/9708239, appendix IV, each divided by its tree. Quark loops that couple to
 * the current are left out: they vanish for a photon. */
#include "amplitude/closed/current_born.h"
#include "amplitude/closed/spinors.h"
#include "simd/dilog.h"

enum { SLOTS = 5, LEPTON = 3 };

/* Functions of the invariant s of two partons, with r = s / q^2. Every invariant has a small positive
 * imaginary part. */
typedef struct {
  vreal s;
  vcomplex log_ratio; /* ln r */
  vreal log, log2;    /* the real parts of ln(-s / mu^2) and of its square */
  vcomplex dilog;     /* Li2(1 - r) */
  vcomplex l0;        /* L0(r) / q^2 = ln r / (q^2 - s) */
  vcomplex l1;        /* L1(r) / q^4, where L1 = (L0 + 1) / (1 - r) */
  vcomplex l1_turned; /* L1(1 / r) / s^2 */
} pair_functions;

typedef struct {
  fks_invariants x;
  fks_spinors z;
  vreal inverse_q2, log_q2;
  pair_functions without[3]; /* by the slot of the third parton */
} shared;

/* r > 0. The series takes over where the logarithm's leading term cancels. */
static void same_sign_functions(vreal r, vreal over_rest, pair_functions *f) {
  vreal rest = 1 - r;
  vreal series = -(1.0 / 2 + rest * (1.0 / 3 + rest * (1.0 / 4 + rest * (1.0 / 5))));
  f->l1.re = v_select(v_abs(rest) < 1e-3, series, (f->log_ratio.re * over_rest + 1) * over_rest);
  f->l0.re = rest * f->l1.re - 1;
  f->dilog.re = v_dilog(rest);
}

static void opposite_sign_functions(vreal r, vreal over_rest, pair_functions *f) {
  f->l0 = c_scale(over_rest, f->log_ratio);
  f->l1 = c_scale(over_rest, (vcomplex){f->l0.re + 1, f->l0.im});
  f->dilog = c_scale(-v_log(1 - r), f->log_ratio);
  f->dilog.re += M_PI * M_PI / 6 - v_dilog(r);
}

static pair_functions functions_of(const fks_slots *slots, const shared *k, int i, int j) {
  double sign = slots->sign[i] * slots->sign[j];
  bool timelike = sign > 0, same_sign = timelike == fks_is_timelike(slots);
  pair_functions f = {.s = sign * k->x.s[i][j]};
  vreal r = f.s * k->inverse_q2, over_rest = 1 / (1 - r);
  f.log_ratio = (vcomplex){v_log(v_abs(r)), v_splat(same_sign ? 0 : -sign * M_PI)};
  f.log = f.log_ratio.re + k->log_q2;
  f.log2 = f.log * f.log - (timelike ? M_PI * M_PI : 0);
  if (same_sign)
    same_sign_functions(r, over_rest, &f);
  else
    opposite_sign_functions(r, over_rest, &f);
  f.l0 = c_scale(k->inverse_q2, f.l0);
  f.l1 = c_scale(v_square(k->inverse_q2), f.l1);
  f.l1_turned = (vcomplex){-f.l1.re - sign * k->x.inverse[i][j] * k->inverse_q2, -f.l1.im};
  return f;
}

/* Ls_-1, the finite part of the box with one massive leg. */
FKS_INLINE vcomplex box(const pair_functions *a, const pair_functions *b) {
  vcomplex sum = c_add_product(c_add(a->dilog, b->dilog), a->log_ratio, b->log_ratio);
  return (vcomplex){sum.re - M_PI * M_PI / 6, sum.im};
}

/* The real part of a sum of coefficient x function. A mirror image conjugates the coefficients alone. */
typedef struct {
  vreal even, odd;
} real_part;

FKS_INLINE void add_term(real_part *sum, vcomplex coefficient, vcomplex function) {
  sum->even += coefficient.re * function.re;
  sum->odd -= coefficient.im * function.im;
}

/* The helicities are +, +, - for the quark i, the gluon g and the quark j, and -, + for the leptons l and m.
 */
FKS_INLINE real_part leading_colour(const shared *k, int i, int j, int l, int m) {
  const fks_spinors *z = &k->z;
  const pair_functions *ig = &k->without[j], *gj = &k->without[i];
  vcomplex chain = c_multiply(c_multiply(z->angle[j][i], z->square[i][m]), z->angle[m][l]);
  vcomplex w = c_over(chain, z->angle[j][l], k->x.inverse[j][l]);
  real_part sum = {.even = -0.5 * (ig->log2 + gj->log2) + 1.5 * gj->log - 3 - box(ig, gj).re};
  add_term(&sum, w, gj->l0);
  add_term(&sum, c_scale(v_splat(-0.5), c_multiply(w, w)), gj->l1);
  return sum;
}

FKS_INLINE real_part subleading_colour(const shared *k, int i, int g, int j, int l, int m) {
  const fks_spinors *z = &k->z;
  const vreal(*inverse)[FKS_MAX_SLOTS] = k->x.inverse;
  const pair_functions *ig = &k->without[j], *gj = &k->without[i], *ij = &k->without[g];
  vcomplex common = c_over(z->angle[j][g], z->angle[j][l], inverse[j][l]);
  vcomplex y = c_multiply(common, c_over(z->angle[i][l], z->angle[i][g], inverse[i][g]));
  vcomplex w = c_multiply(common, c_multiply(z->square[g][m], z->angle[m][l]));
  vcomplex rest = {1 - y.re, -y.im}, sy = c_scale(ig->s, y);

  vcomplex above =
      c_add_product(c_multiply(z->square[i][g], z->square[j][m]), z->square[j][g], z->square[i][m]);
  vcomplex below =
      c_multiply(c_multiply(z->square[i][j], z->square[j][g]), c_multiply(z->square[l][m], z->angle[j][l]));
  vreal inverse_norm = inverse[i][j] * inverse[j][g] * inverse[l][m] * inverse[j][l];
  vreal rational = c_over(c_multiply(w, above), below, inverse_norm).re;

  real_part sum = {.even = -0.5 * (ij->log2 + rational) + 1.5 * k->log_q2 - 3.5 - box(ij, ig).re};
  add_term(&sum, c_negative(c_multiply(rest, rest)), box(ij, gj));
  add_term(&sum, c_multiply(sy, (vcomplex){2 - y.re, -y.im}), gj->l0);
  add_term(&sum, c_scale(v_splat(0.5), c_multiply(sy, sy)), gj->l1_turned);
  add_term(&sum, c_multiply(rest, sy), ij->l0);
  add_term(&sum, c_multiply(rest, c_scale(ig->s, w)), ij->l1_turned);
  return sum;
}

/* The paper's scheme is that of four-dimensional helicities; -C_F leads to 't Hooft and Veltman's. */
FKS_INLINE void add_helicities(const fks_plan *plan, const shared *k, int i, int g, int j, int l, vreal *even,
                               vreal *odd) {
  int m = 2 * LEPTON + 1 - l, helicity_class = (i < j) == (l == LEPTON);
  real_part leading = leading_colour(k, i, j, l, m), subleading = subleading_colour(k, i, g, j, l, m);
  vreal tree = fks_plan_sign(plan, 1 << i | 1 << g | 1 << m) * v_square(k->x.s[j][l]) * k->x.inverse[l][m] *
               k->x.inverse[i][g] * k->x.inverse[g][j];
  even[helicity_class] += tree * (FKS_NC * leading.even - 1 / FKS_NC * subleading.even - FKS_CF);
  odd[helicity_class] += (l == LEPTON ? -tree : tree) * (FKS_NC * leading.odd - 1 / FKS_NC * subleading.odd);
}

void fks_current_three_loop(const fks_amplitudes *amplitudes, const fks_kinematics *kinematics,
                            const fks_loop_call *call, vreal *scratch, vreal *finite) {
  (void)scratch;
  const fks_plan *plan = fks_plan_of(amplitudes);
  const fks_slots *slots = &plan->slots;
  shared k;
  fks_find_invariants(slots, kinematics, SLOTS, &k.x);
  fks_invert_invariants(SLOTS, &k.x);
  fks_find_spinors(slots, kinematics, SLOTS, &k.z);
  k.inverse_q2 = (fks_is_timelike(slots) ? 1.0 : -1.0) * k.x.inverse[LEPTON][LEPTON + 1];
  k.log_q2 = -v_log(call->mu2 * k.x.inverse[LEPTON][LEPTON + 1]);
  for (int g = 0; g < 3; g++)
    k.without[g] = functions_of(slots, &k, (g + 1) % 3, (g + 2) % 3);

  vreal values[FKS_CURRENT_VALUES] = {0};
  FKS_UNROLL
  for (int g = 0; g < 3; g++) {
    if (!fks_plan_needs(plan, 2 * g, 2) && !fks_plan_needs(plan, FKS_CURRENT_ODD + 2 * g, 2))
      continue;
    vreal *even = values + 2 * g, *odd = even + FKS_CURRENT_ODD;
    FKS_UNROLL
    for (int n = 0; n < 4; n++)
      add_helicities(plan, &k, fks_slot_besides(g, LEPTON, n / 2), g, fks_slot_besides(g, LEPTON, 1 - n / 2),
                     LEPTON + n % 2, even, odd);
    fks_sum_classes(plan, 2, even);
    fks_sum_classes(plan, 2, odd);
  }
  fks_plan_sum(plan, kinematics, values, finite);
}
