#include "amplitude/recursion/bcfw/superamplitude.h"

enum { K1, K2, K3 };

fks_product fks_parke_taylor_weight(int n_legs, const int *order) {
  fks_product weight = {.sign = 1};
  for (int i = 0; i < n_legs; i++)
    weight = fks_times_power(weight, fks_angle(order[i], order[(i + 1) % n_legs]), -1);
  return weight;
}

static fks_leg_set legs_between(const int *order, int first, int end) {
  fks_leg_set set = 0;
  for (int i = first; i < end; i++)
    set |= 1u << order[i];
  return set;
}

/* <r|K K2|leg> for K = K1 or K3. */
static fks_product through(fks_algebra *algebra, const fks_cut *cut, int run, int leg) {
  return fks_long_chain(algebra, cut->root, cut->runs[run], cut->runs[K2], leg);
}

/* R = <s s-1> <t t-1> delta^4(Xi) / (K2^2 <r|K1 K2|t> <r|K1 K2|t-1> <r|K3 K2|s> <r|K3 K2|s-1>), where K2
 * starts at s and K3 at t. */
static fks_r_term r_term(fks_algebra *algebra, int n_legs, const int *order, int s, int t) {
  fks_cut cut = {order[n_legs - 1],
                 {legs_between(order, 0, s), legs_between(order, s, t), legs_between(order, t, n_legs - 1)}};
  fks_product weight = fks_times(fks_angle(order[s], order[s - 1]), fks_angle(order[t], order[t - 1]));
  weight = fks_times(weight, fks_parke_taylor_weight(n_legs, order));
  weight = fks_times_power(weight, fks_invariant(algebra, cut.runs[K2]), -1);
  for (int back = 0; back < 2; back++) {
    weight = fks_times_power(weight, through(algebra, &cut, K1, order[t - back]), -1);
    weight = fks_times_power(weight, through(algebra, &cut, K3, order[s - back]), -1);
  }
  return (fks_r_term){cut, weight};
}

void fks_r_terms(fks_algebra *algebra, int n_legs, const int *order, fks_r_term *terms) {
  for (int s = 1; s < n_legs; s++)
    for (int t = s + 2; t < n_legs - 1; t++)
      *terms++ = r_term(algebra, n_legs, order, s, t);
}

/* Xi is the sum of <w i> eta_i, with <w| = -<r|K3 K2 in K1, 0 in K2 and <r|K1 K2 in K3. The root may count
 * to K1 or to K3. */
static fks_leg_set with_root(const fks_cut *cut, int run) {
  return cut->runs[run] | (run == K2 ? 0 : 1u << cut->root);
}

/* The root is put where its chain runs through fewer legs. */
static int run_of(const fks_cut *cut, int leg) {
  if (leg == cut->root)
    return fks_count_legs(cut->runs[K1]) < fks_count_legs(cut->runs[K3]) ? K3 : K1;
  return fks_has_leg(cut->runs[K2], leg) ? K2 : fks_has_leg(cut->runs[K3], leg) ? K3 : K1;
}

/* <w leg> with the leg's own w, less that with the w of `run`. */
static fks_product relative_to(fks_algebra *algebra, const fks_cut *cut, int run, int leg) {
  if (fks_has_leg(with_root(cut, run), leg))
    return (fks_product){0};
  int own = run_of(cut, leg);
  fks_product rising = own != K2 && run != K2
                           ? fks_times(fks_invariant(algebra, cut->runs[K2]), fks_angle(leg, cut->root))
                           : through(algebra, cut, own + run == K1 + K2 ? K3 : K1, leg);
  return own > run ? rising : fks_negated(rising);
}

/* For a in K1, b in K2 and c in K3. With seven legs, K2 is a pair unless K1 or K3 is a single leg. */
static fks_product minor_across(fks_algebra *algebra, const fks_cut *cut, int a, int b, int c) {
  int r = cut->root;
  if (fks_count_legs(cut->runs[K1]) == 1)
    return fks_times(fks_angle(a, r), fks_long_chain(algebra, b, cut->runs[K2], with_root(cut, K3), c));
  if (fks_count_legs(cut->runs[K3]) == 1)
    return fks_times(fks_angle(c, r), fks_long_chain(algebra, b, cut->runs[K2], with_root(cut, K1), a));
  int other = fks_set_first(cut->runs[K2] ^ 1u << b);
  fks_product terms[] = {fks_times(fks_square(other, b), fks_times(fks_angle(r, a), fks_angle(b, c))),
                         fks_times(fks_short_chain(algebra, r, cut->runs[K1], other), fks_angle(c, a))};
  return fks_times(fks_angle(b, other), fks_sum_of(algebra, terms));
}

/* The minor is <w a> <bc> + <w b> <ca> + <w c> <ab>, and a common w drops out by Schouten's identity. */
fks_product fks_minor(fks_algebra *algebra, const fks_cut *cut, int a, int b, int c) {
  int legs[] = {a, b, c, a, b};
  for (const int *leg = legs; leg < legs + 3; leg++)
    for (int run = K1; run <= K3; run++)
      if (fks_has_leg(with_root(cut, run), leg[0]) && fks_has_leg(with_root(cut, run), leg[1]))
        return fks_times(fks_angle(leg[0], leg[1]), relative_to(algebra, cut, run, leg[2]));
  const int *leg = legs;
  while (run_of(cut, leg[0]) != K1)
    leg++;
  return run_of(cut, leg[1]) == K2 ? minor_across(algebra, cut, leg[0], leg[1], leg[2])
                                   : fks_negated(minor_across(algebra, cut, leg[0], leg[2], leg[1]));
}
