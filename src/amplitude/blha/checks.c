/* The checks before the run. Each names the likely cause of what it finds. */
#include "amplitude/blha/list.h"

/* The last three repeat the first point: with another mu, with everything scaled, and in a mirror. */
enum { ON_PEAK = 2, OTHER_MU, RESCALED, MIRRORED, N_PROBES };
static const struct {
  int shape;
  double energy; /* over the beams' sqrt(s) */
  double mu;     /* over the energy */
} probes[N_PROBES] = {{0, 1, 0.4}, {1, 0.3, 0.7}, {2, 0.1, 0.2}, {0, 1, 1.6}, {0, 0.05, 0.4}, {0, 1, 0.4}};

/* One subprocess at one probe. The provider's coefficients are in its own unit. */
typedef struct {
  double tree, c2, c1, c0, tolerance; /* ours; c0 only with closed forms */
  fks_blha_result theirs;
} comparison;

typedef struct {
  const fks_blha_list *list;
  fks_blha_subprocess *subprocess;
  const comparison *at; /* each probe */
  fksjet_error *error;
} check;

#define refuse(c, format, ...)                                                                               \
  fks_fail((c)->error, FKSJET_BAD_INPUT, "for %s, the provider's " format,                                   \
           fks_blha_name_of(&(c)->subprocess->process->legs).text, __VA_ARGS__)

/* Outgoing momenta of like size, spread round the beams and near zero rapidity: far from every pole. */
static fks_kinematics separated_point(int n_momenta, int shape, double energy) {
  int n_out = n_momenta - 2;
  double x[FKS_MAX_MOMENTA], y[FKS_MAX_MOMENTA], mean_x = 0, mean_y = 0, plus = 0, minus = 0;
  for (int i = 0; i < n_out; i++) {
    double pt = 1 + 0.25 * sin(1.9 * i + 2.3 * shape);
    double phi = 2 * M_PI * (i + 0.2 * sin(3.7 * i + shape + 1)) / n_out;
    mean_x += (x[i] = pt * cos(phi)) / n_out;
    mean_y += (y[i] = pt * sin(phi)) / n_out;
  }
  fks_kinematics k = {.n_momenta = n_momenta};
  for (int i = 0; i < n_out; i++) {
    double pt = hypot(x[i] - mean_x, y[i] - mean_y), rapidity = 0.8 * sin(2.4 * i + 1.1 * shape + 0.5);
    k.p[2 + i] = (vmomentum){v_splat(pt * cosh(rapidity)), v_splat(x[i] - mean_x), v_splat(y[i] - mean_y),
                             v_splat(pt * sinh(rapidity))};
    plus += pt * exp(rapidity);
    minus += pt * exp(-rapidity);
  }
  k.p[0] = (vmomentum){.e = v_splat(plus / 2), .z = v_splat(plus / 2)};
  k.p[1] = (vmomentum){.e = v_splat(minus / 2), .z = v_splat(-minus / 2)};
  for (int i = 0; i < n_momenta; i++)
    k.p[i] = p_scale(v_splat(energy / sqrt(plus * minus)), k.p[i]);
  fks_kinematics_complete(&k);
  return k;
}

/* ON_PEAK gives a boson's leptons its mass, as no other point would show a wrong width. */
static fks_kinematics probe_point(const fks_blha_list *list, int probe) {
  int n_momenta = list->subprocesses[0].legs.count, shape = probes[probe].shape;
  double energy = probes[probe].energy * list->card->sqrt_s;
  if (probe == ON_PEAK && fks_gives_leptons(list->card->process.bosons)) {
    double mass = list->model.w_exchange ? list->model.w_mass : list->model.z_mass;
    energy = mass / sqrt(separated_point(n_momenta, shape, 1).s[n_momenta - 2][n_momenta - 1][0]);
  }
  fks_kinematics k = separated_point(n_momenta, shape, energy);
  for (int i = 0; i < n_momenta && probe == MIRRORED; i++)
    k.p[i].y = -k.p[i].y;
  fks_kinematics_complete(&k);
  return k;
}

static bool is_near(double value, double expected, double tolerance) {
  return fabs(value - expected) <= tolerance;
}

static double coefficient(const check *c, int probe, double value) {
  return value / (c->subprocess->loop_unit * c->at[probe].theirs.born);
}

static double their_c0(const check *c, int probe) {
  return coefficient(c, probe, c->at[probe].theirs.finite);
}

static int count_gluons(const fks_blha_legs *legs) {
  int gluons = 0;
  for (int i = 0; i < legs->count; i++)
    gluons += legs->pdg[i] == FKS_GLUON;
  return gluons;
}

static fksjet_status check_accuracy(const check *c) {
  for (int probe = 0; probe < N_PROBES; probe++) {
    const fks_blha_result *r = &c->at[probe].theirs;
    if (!isfinite(r->double_pole + r->single_pole + r->finite + r->born) || r->born <= 0)
      return refuse(c, "result at a well-separated point is %g, %g, %g with a Born of %g", r->double_pole,
                    r->single_pole, r->finite, r->born);
    if (r->accuracy > c->list->card->loops.accuracy)
      return refuse(c, "own error at a well-separated point is %.3g, above loops.accuracy", r->accuracy);
  }
  return FKSJET_OK;
}

/* The accord averages over incoming states and divides by the identical particles' factor, but a provider
 * may be set to leave out either. */
static bool is_conventional(const fks_blha_legs *legs, double factor, double accuracy) {
  double identical = 1, states = 1;
  for (int i = 0; i < 2; i++)
    states *= legs->pdg[i] == FKS_GLUON ? 2 * (FKS_NC * FKS_NC - 1) : 2 * FKS_NC;
  for (int i = 2; i < legs->count; i++) {
    int alike = 0;
    for (int j = 2; j <= i; j++)
      alike += legs->pdg[j] == legs->pdg[i];
    identical *= alike;
  }
  return is_near(factor * identical, 1, accuracy) || is_near(factor, 1, accuracy) ||
         is_near(factor * identical / states, 1, accuracy) || is_near(factor / states, 1, accuracy);
}

static const char *ask_about_boson(const fks_blha_list *list) {
  if (list->model.w_exchange)
    return ", its W as on the card";
  return list->model.z_exchange || fks_count_lepton_beams(list->card) ? ", its Z as on the card" : "";
}

static fksjet_status check_born(const check *c) {
  const fks_blha_legs *legs = &c->subprocess->legs;
  double accuracy = c->list->card->loops.accuracy, factor = c->at[0].theirs.born / c->at[0].tree;
  for (int probe = 1; probe < N_PROBES; probe++) {
    double other = c->at[probe].theirs.born / c->at[probe].tree;
    if (!is_near(other / factor, 1, accuracy))
      return refuse(c,
                    "Born is not ours: their ratio is %.6g at one point and %.6g at another. Are its quarks "
                    "massless, its colour sum complete%s, and its contract the library's own?",
                    factor, other, ask_about_boson(c->list));
  }
  c->subprocess->born_factor = factor;
  /* A provider may derive alpha from other inputs. Its value cancels. */
  if (fks_blha_qed_power(legs) > 0 || is_conventional(legs, factor, accuracy))
    return FKSJET_OK;
  return refuse(c,
                "Born has the wrong normalisation: it is %.6g times ours. If it does not know the parameter "
                "'alphas', set its own name for that to 1/4/pi in loops.parameters",
                factor);
}

static fksjet_status check_double_pole(const check *c) {
  const comparison *first = &c->at[0];
  double unit = first->theirs.double_pole / (first->theirs.born * first->c2);
  bool stripped = is_near(unit, 1, 0.5);
  c->subprocess->loop_unit = stripped ? 1 : FKS_BLHA_ALPHA / (2 * M_PI);
  for (int probe = 0; probe < N_PROBES; probe++) {
    const comparison *at = &c->at[probe];
    double c2 = coefficient(c, probe, at->theirs.double_pole);
    if (!is_near(c2, at->c2, at->tolerance))
      return refuse(c,
                    "double pole is %.6g, not %.6g: a wrong normalisation of the loop, which must be 2 Re(M* "
                    "M_loop) with or without alpha_s / 2 pi, or a loop with its poles subtracted",
                    c2, at->c2);
  }
  return FKSJET_OK;
}

/* Given the excess of `count` times gamma(g) over ours: the provider's number of flavours, or -1. */
static int infer_flavours(const check *c, double excess, double count, double tolerance) {
  double ours = fks_gamma(FKS_GLUON, c->list->card->couplings.flavours);
  for (int flavours = 0; flavours <= FKS_MAX_FLAVOURS; flavours++)
    if (is_near(excess, count * (fks_gamma(FKS_GLUON, flavours) - ours), tolerance))
      return flavours;
  return -1;
}

static fksjet_status check_single_pole(const check *c) {
  const fks_blha_legs *legs = &c->subprocess->legs;
  int ours = c->list->card->couplings.flavours;
  for (int probe = 0; probe < N_PROBES; probe++) {
    const comparison *at = &c->at[probe];
    double c1 = coefficient(c, probe, at->theirs.single_pole);
    if (is_near(c1, at->c1, at->tolerance))
      continue;
    if (is_near(c1 - at->c1, fks_blha_qcd_power(legs) * fks_gamma(FKS_GLUON, ours), at->tolerance))
      return refuse(c, "single pole is %.6g, not %.6g: its loop is not renormalised", c1, at->c1);
    int flavours = infer_flavours(c, at->c1 - c1, count_gluons(legs), at->tolerance);
    if (flavours >= 0)
      return refuse(c, "single pole is that of %d massless flavours, but couplings.flavours is %d", flavours,
                    ours);
    return refuse(c,
                  "single pole is %.6g, not %.6g. Is its prefactor (4 pi)^eps / Gamma(1 - eps), and its "
                  "colour sum complete?",
                  c1, at->c1);
  }
  return FKSJET_OK;
}

/* With L = ln(mu'^2 / mu^2) and a Born of order alpha_s^n, c0 grows by (c1 + n gamma(g)) L + c2 L^2 / 2. */
static fksjet_status check_running(const check *c) {
  const comparison *at = &c->at[0];
  int ours = c->list->card->couplings.flavours, power = fks_blha_qcd_power(&c->subprocess->legs);
  double l = 2 * log(probes[OTHER_MU].mu / probes[0].mu), found = their_c0(c, OTHER_MU) - their_c0(c, 0);
  double expected = (at->c1 + power * fks_gamma(FKS_GLUON, ours)) * l + at->c2 * l * l / 2;
  if (is_near(found, expected, at->tolerance))
    return FKSJET_OK;
  int flavours = infer_flavours(c, found - expected, power * l, at->tolerance);
  if (flavours >= 0)
    return refuse(c, "alpha_s runs with %d flavours, but couplings.flavours is %d", flavours, ours);
  return refuse(c,
                "finite part changes with mu by %.6g, not %.6g. Is mu its scale of renormalisation and of "
                "regularisation, in MS-bar?",
                found, expected);
}

static fksjet_status check_massless(const check *c) {
  double high = their_c0(c, 0), low = their_c0(c, RESCALED);
  if (c->list->model.z_exchange || is_near(high, low, c->at[0].tolerance))
    return FKSJET_OK;
  return refuse(c,
                "finite part goes from %.6g to %.6g when the momenta and mu are scaled alike. Either its "
                "loops hold a massive particle (remove the top quark, or make it heavy in loops.parameters), "
                "or its reduction is unstable with so heavy a quark (choose another)",
                high, low);
}

/* Between schemes: Kunszt, Signer, Trocsanyi, hep-ph/9305239. */
static const char *name_convention(const check *c, const comparison *at, double excess) {
  int gluons = count_gluons(&c->subprocess->legs);
  double dred = gluons * FKS_CA / 6 + (-at->c2 - gluons * FKS_CA) / 2;
  double dred_coupling = fks_blha_qcd_power(&c->subprocess->legs) * FKS_CA / 6;
  if (is_near(excess, dred, at->tolerance) || is_near(excess, dred - dred_coupling, at->tolerance))
    return "it works in the scheme DRED (FDH), not CDR or tHV";
  if (is_near(excess, -at->c2 * M_PI * M_PI / 12, at->tolerance))
    return "its prefactor has exp(-eps gamma_E) in place of 1 / Gamma(1 - eps)";
  if (is_near(excess, -at->c2 * M_PI * M_PI / 6, at->tolerance))
    return "its prefactor has Gamma(1 + eps) in place of 1 / Gamma(1 - eps)";
  return NULL;
}

/* A Z couples to the top-bottom triangle, which the closed forms leave out: only a known fault counts.
 * With a Z or a W the absorptive part survives; it drops out of the mean of a point and its mirror image. */
static fksjet_status check_finite(const check *c) {
  bool is_chiral = fks_is_chiral(&c->list->model);
  for (int probe = 0; c->list->closed && probe < (is_chiral ? 1 : N_PROBES); probe++) {
    const comparison *at = &c->at[probe];
    int image = is_chiral ? MIRRORED : probe;
    double c0 = (their_c0(c, probe) + their_c0(c, image)) / 2, ours = (at->c0 + c->at[image].c0) / 2;
    if (is_near(c0, ours, at->tolerance))
      continue;
    const char *cause = name_convention(c, at, c0 - ours);
    if (cause || !c->list->model.z_exchange)
      return refuse(c, "finite part is %.6g, not %.6g: %s", c0, ours,
                    cause ? cause : "no known convention explains that");
  }
  return FKSJET_OK;
}

static void compare(const fks_blha_list *list, int probe, vreal *scratch, vreal *finite,
                    comparison (*table)[N_PROBES]) {
  double accuracy = list->card->loops.accuracy;
  fks_kinematics kinematics = probe_point(list, probe);
  fks_loop_call call = {.mu2 = probes[probe].mu * probes[probe].mu * kinematics.s[0][1], .lanes = v_true()};
  if (list->closed)
    list->closed->methods.loop(list->closed, &kinematics, &call, scratch, finite);
  const fks_blha_expected *expected = fks_blha_expect(list, &kinematics, call.mu2, scratch);
  fks_blha_frame frame;
  fks_blha_find_frame(&kinematics, call.mu2, &frame);
  for (int n = 0; n < list->amplitudes.n_subprocesses; n++) {
    comparison *at = &table[n][probe];
    *at = (comparison){.tree = expected[n].tree[0],
                       .c2 = expected[n].c2[0],
                       .c1 = expected[n].c1[0],
                       .c0 = finite[n][0] / expected[n].tree[0],
                       .tolerance = accuracy * fks_blha_size(&expected[n], 0),
                       .theirs.accuracy = INFINITY};
    for (int attempt = 0; attempt < FKS_BLHA_ATTEMPTS && at->theirs.accuracy > accuracy; attempt++)
      at->theirs = fks_blha_attempt(list, n, &frame, 0, attempt);
  }
}

static fksjet_status check_list(fks_blha_list *list, fks_arena *arena, fksjet_error *error) {
  static fksjet_status (*const checks[])(const check *) = {
      check_accuracy, check_born,     check_double_pole, check_single_pole,
      check_running,  check_massless, check_finite};
  int count = list->amplitudes.n_subprocesses;
  vreal *scratch =
      fks_new(arena, vreal, list->amplitudes.scratch_size + (list->closed ? list->closed->scratch_size : 0));
  vreal *finite = fks_new(arena, vreal, count);
  comparison(*table)[N_PROBES] = fks_arena_array(arena, (size_t)count, sizeof *table);
  if (!scratch || !finite || !table)
    return fks_out_of_memory(error);
  for (int probe = 0; probe < N_PROBES; probe++)
    compare(list, probe, scratch, finite, table);
  for (int n = 0; n < count; n++)
    for (size_t i = 0; i < sizeof checks / sizeof *checks; i++)
      FKS_TRY(checks[i](&(check){list, &list->subprocesses[n], table[n], error}));
  return FKSJET_OK;
}

fksjet_status fks_blha_check(fks_blha_list *list, fksjet_error *error) {
  fks_arena arena = {0};
  fksjet_status status = check_list(list, &arena, error);
  fks_arena_release(&arena);
  return status;
}
