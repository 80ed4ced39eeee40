/* The self-tests that need no integration. They call the functions that make a run's weights. */
#include "engine/integrand.h"

#include <stdio.h>

#include "fks/partition.h"
#include "fks/projection.h"
#include "phasespace/resolution.h"

enum { POINTS = 64, TRIES = 100000 };

/* How near the limits are taken. What is left of a ratio is of the order of the energy fraction or
 * of the angle, times a factor that can reach 10^4 where one Born amplitude dwarfs another. */
static const double SOFT_FRACTION = 1e-9, COLLINEAR_U = 1e-14, LIMIT_TOLERANCE = 1e-3, POLE_TOLERANCE = 1e-5;

/* A polarised value may pass through zero, and counts as at least this share of the Borns' sizes. */
static const double LEAST_POLARISED = 0.1;

/* The same beside a Born at its cut, as shares of its pT and of the square of that. */
static const double SOFT_AT_CUT = 1e-8, COLLINEAR_AT_CUT = 1e-10;

typedef struct {
  const fks_integrand *integrand;
  fks_worker *worker;
  const fks_term *term;
  fks_sample *sample;
  bool at_cut; /* a projected term's Born is as unresolved as in any run, where rounding is worst */
  vmask lanes;
  vreal random[3];
} trial;

static void raise_to(double *worst, vmask lanes, vreal deviation) {
  for (int lane = 0; lane < FKS_LANES; lane++)
    if (lanes[lane] && !(deviation[lane] <= *worst))
      *worst = isnan(deviation[lane]) ? INFINITY : deviation[lane];
}

static vmask draw_at_cut(trial *t, vreal *random) {
  const fks_subtraction *subtraction = &t->integrand->calculation->subtraction;
  double cut = fks_born_cut_of(t->term, subtraction->technical_cut);
  random[FKS_PT_AXIS] *= fmin(1, 2 * pow(cut, 0.25));
  fks_sample_generate(t->term, subtraction, random, t->sample);
  return (t->sample->weight > 0) & ~fks_is_born_resolved(t->term, t->sample, 3 * cut) &
         (t->sample->born.log_x[fks_hadron_side(t->term->process)] < -0.05);
}

/* Draws a pack with Born points that are far from any singularity of their own. In DIS that includes a
 * parton with much more energy than the partons' mass, as a small share of it would not be soft. */
static bool next_points(trial *t) {
  const fks_legs *legs = &t->term->space.legs;
  for (int attempt = 0; attempt < TRIES; attempt++) {
    vreal random[FKS_MAX_DIMENSIONS];
    fks_sobol_next(&t->worker->sobol, random);
    fks_sample_generate(t->term, &t->integrand->calculation->subtraction, random, t->sample);
    fks_resolution resolution = fks_resolution_of(t->term->process, legs, &t->sample->born);
    t->lanes =
        (t->sample->weight > 0) & (v_min(resolution.ht, 4 * resolution.kt) > 0.3 * t->sample->frame.mass);
    for (int side = 0; side < 2; side++)
      if (fks_has_leg(legs->coloured, side))
        t->lanes &=
            (t->sample->born.log_x[side] < -0.05) & (t->sample->born.p[side].e < 5 * t->sample->frame.mass);
    if (t->at_cut)
      t->lanes = draw_at_cut(t, random);
    fks_sobol_next(&t->worker->sobol, random); /* another point's numbers, for the emission */
    for (int k = 0; k < 3; k++)
      t->random[k] = random[k];
    if (v_any(t->lanes))
      return true;
  }
  return false;
}

static void radiate(const trial *t, vreal fraction, vreal u) {
  fks_sample_radiate(t->term, fraction, u, t->random[2], t->sample);
  fks_real_prepare(t->term, &t->integrand->calculation->subtraction, t->sample, &t->worker->geometry.real);
}

/* 0 for an unpolarised term. */
static vreal least_born(const trial *t, const fks_kinematics *born) {
  vreal sum = {0}, *trees = t->worker->scratch;
  for (int g = 0; t->term->process->legs.polarised && g < t->term->n_groups; g++) {
    const fks_subprocess_group *group = &t->term->groups[g];
    const fks_amplitudes *borns = t->term->kind == FKS_TERM_REAL ? group->borns : group->amplitudes;
    if (!borns)
      continue;
    borns->methods.tree(borns, born, trees + borns->n_subprocesses, trees);
    for (int k = 0; k < borns->n_subprocesses; k++)
      sum += v_abs(trees[k]);
  }
  return LEAST_POLARISED * sum;
}

static vreal deviation_from(vreal value, vreal limit, vreal least) {
  return v_abs(value - limit) / v_max(v_abs(limit), least);
}

/* Compares each group in each channel with its limit. Where that vanishes, so must the real emission,
 * on the scale of the other limits. At the cut a channel may all but vanish, and each has that scale. */
static void compare_limit(const trial *t, bool soft, double *worst) {
  vreal generic = 0.05 + 0.4 * t->random[soft];
  vreal fraction = v_splat(SOFT_FRACTION), u = v_splat(COLLINEAR_U);
  if (t->at_cut) {
    vreal pt2 = p_transverse2(t->sample->born.p[FKS_FIRST_OUTGOING]);
    vreal energy = t->sample->born.p[t->term->sector.j].e;
    fraction = SOFT_AT_CUT * v_sqrt(pt2) / energy;
    u = COLLINEAR_AT_CUT * pt2 / (energy * t->sample->frame.mass);
  }
  radiate(t, soft ? fraction : generic, soft ? generic : u);
  const fks_radiation *radiation = &t->sample->radiation;
  if (!soft) /* to the same kT, however large a beam's parton grows */
    radiate(t, generic, u * (1 - radiation->xi));
  vreal to_limit = soft ? radiation->xi : radiation->u, stray = {0};
  const fks_real_geometry *geometry = &t->worker->geometry.real;
  vreal least =
      least_born(t, &geometry->born) * (soft ? geometry->soft_partition : geometry->collinear_partition);
  vreal scale = least;
  for (int g = 0; g < t->term->n_groups; g++) {
    fks_real_pieces pieces;
    fks_real_evaluate(t->term, &t->term->groups[g], t->sample, &t->worker->geometry.real, true,
                      t->worker->scratch, &pieces);
    for (int c = 0; c < t->term->process->n_channels; c++) {
      vreal real = pieces.real.of[c] * to_limit, limit = soft ? pieces.soft.of[c] : pieces.collinear.of[c];
      vmask by_itself = t->at_cut ? (vmask){0} : limit != 0;
      raise_to(worst, t->lanes & by_itself, deviation_from(real, limit, least));
      stray += v_where(~by_itself, v_abs(real - limit));
      scale += v_abs(limit);
    }
  }
  raise_to(worst, t->lanes & (stray != 0), stray / scale);
}

static void check_soft(const trial *t, double *worst) {
  compare_limit(t, true, worst);
}

static void check_collinear(const trial *t, double *worst) {
  compare_limit(t, false, worst);
}

/* Both counterterms must tend to the soft-collinear one. */
static void check_soft_collinear(const trial *t, double *worst) {
  radiate(t, v_splat(SOFT_FRACTION), v_splat(COLLINEAR_U));
  const fks_radiation *radiation = &t->sample->radiation;
  vreal least = least_born(t, &t->worker->geometry.real.born);
  for (int g = 0; g < t->term->n_groups; g++) {
    fks_real_pieces pieces;
    fks_real_evaluate(t->term, &t->term->groups[g], t->sample, &t->worker->geometry.real, false,
                      t->worker->scratch, &pieces);
    for (int c = 0; c < t->term->process->n_channels; c++) {
      vreal limit = pieces.soft_collinear.of[c];
      raise_to(worst, t->lanes & (limit != 0),
               deviation_from(pieces.soft.of[c] * radiation->u, limit, least));
      raise_to(worst, t->lanes & (limit != 0),
               deviation_from(pieces.collinear.of[c] * radiation->xi, limit, least));
    }
  }
}

/* Eq. (3.16). */
static void check_covering(const trial *t, double *worst) {
  const fks_term *term = t->term;
  int last = term->sector.i;
  radiate(t, t->random[0], t->random[1]);
  vreal sum = {0};
  FKS_FOR_EACH_LEG (i, term->real_legs.partons) {
    fks_point exchanged = t->sample->real;
    exchanged.p[i] = t->sample->real.p[last];
    exchanged.p[last] = t->sample->real.p[i];
    fks_point_kinematics(&term->real_legs, &exchanged, &t->worker->geometry.born);
    FKS_FOR_EACH_LEG (j, (fks_emitters_of(term->process) & ~term->process->legs.photons) |
                             term->process->legs.partons)
      sum += fks_partition(&(fks_partitioning){&t->integrand->calculation->subtraction, term->process, j},
                           &t->worker->geometry.born);
  }
  raise_to(worst, t->lanes, v_abs(sum - 1));
}

/* A loop's poles show in its dependence on the scale: with L = ln(mu^2 / S), its finite part is
 * c0 + (c1 + n beta0) L + c2 L^2 / 2. They must be minus those of the real emission, eq. (A.25). */
static void check_poles(const trial *t, double *worst) {
  const fks_term *term = t->term;
  int n_legs = fks_end_of_partons(&term->space.legs), flavours = term->process->model.flavours;
  fks_kinematics *born = &t->worker->geometry.born;
  fks_point_kinematics(&term->space.legs, &t->sample->born, born);
  vreal least = least_born(t, born), s = v_square(t->sample->frame.mass), logs[FKS_MAX_LEGS][FKS_MAX_LEGS];
  for (int j = 0; j < n_legs; j++)
    for (int i = 0; i < j; i++)
      logs[i][j] = v_log(born->s[i][j] / s);

  for (int g = 0; g < term->n_groups; g++) {
    const fks_subprocess_group *group = &term->groups[g];
    int count = group->n_subprocesses;
    vreal *tree = t->worker->scratch, *colour = tree + count, *loop = colour + count,
          *rest = loop + 3 * count;
    group->amplitudes->methods.correlated(group->amplitudes, born, logs, -1, NULL, rest, tree, colour, NULL);
    fks_loop_counts counts = {0};
    for (int k = 0; k < 3; k++) {
      fks_loop_call call = {.mu2 = s * exp(k - 1), .lanes = t->lanes, .counts = &counts};
      group->amplitudes->methods.loop(group->amplitudes, born, &call, rest, loop + k * count);
    }
    for (int k = 0; k < count; k++) {
      vreal below = loop[k], at = loop[count + k], above = loop[2 * count + k];
      vreal double_pole = above - 2 * at + below;
      vreal single_pole = 0.5 * (above - below) + 2 * colour[k] -
                          (term->alpha_s_power - 1) * fks_gamma(FKS_GLUON, flavours) * tree[k];
      for (int leg = 0; leg < n_legs; leg++) {
        double_pole += fks_casimir(group->subprocesses[k].flavours.pdg[leg]) * tree[k];
        single_pole += fks_gamma(group->subprocesses[k].flavours.pdg[leg], flavours) * tree[k];
      }
      raise_to(worst, t->lanes, (v_abs(double_pole) + v_abs(single_pole)) / v_max(v_abs(tree[k]), least));
    }
  }
}

static void run_check(trial *t, int term, const char *name, void (*check)(const trial *, double *),
                      double tolerance, fks_findings *findings) {
  const fks_term_summary *summary = &t->integrand->summaries[term];
  fks_finding *finding = &findings->items[findings->count++];
  *finding = (fks_finding){.tolerance = tolerance};
  snprintf(finding->name, sizeof finding->name, "%s: %s%s", summary->name, name,
           t->at_cut ? " at the cut" : "");
  t->term = &t->integrand->terms[term];
  fks_stream stream = {t->integrand->calculation->card->run.seed, FKS_PHASE_CHECK, (uint32_t)term, 0};
  fks_sobol_seek(&t->worker->sobol, stream, fks_term_dimensions(t->term).total, 0);
  int wanted = summary->n_groups > 1 ? FKS_LANES / 2 : POINTS;
  for (int done = 0; done < wanted; done += __builtin_popcount(v_bits(t->lanes))) {
    if (!next_points(t)) {
      finding->deviation = INFINITY;
      return;
    }
    check(t, &finding->deviation);
  }
}

static void check_at_cut(trial t, int term, fks_findings *findings) {
  t.at_cut = true;
  if (t.integrand->terms[term].kind == FKS_TERM_VIRTUAL)
    run_check(&t, term, "poles cancel", check_poles, POLE_TOLERANCE, findings);
  if (t.integrand->terms[term].kind != FKS_TERM_REAL)
    return;
  run_check(&t, term, "collinear limit", check_collinear, LIMIT_TOLERANCE, findings);
  run_check(&t, term, "soft limit", check_soft, LIMIT_TOLERANCE, findings);
}

void fks_check_points(const fks_integrand *integrand, fks_worker *worker, fks_findings *findings) {
  trial t = {.integrand = integrand, .worker = worker, .sample = &worker->packs[0]->sample};
  for (int k = 0; k < integrand->n_terms; k++) {
    const fks_term *term = &integrand->terms[k];
    if (term->kind == FKS_TERM_VIRTUAL && !fks_lacks_loops(term))
      run_check(&t, k, "poles cancel", check_poles, POLE_TOLERANCE, findings);
    if (term->projected)
      check_at_cut(t, k, findings);
    if (term->kind != FKS_TERM_REAL || fks_is_cone_sector(&term->sector))
      continue;
    run_check(&t, k, "collinear limit", check_collinear, LIMIT_TOLERANCE, findings);
    if (!fks_emits_from_photon(term)) {
      run_check(&t, k, "soft limit", check_soft, LIMIT_TOLERANCE, findings);
      run_check(&t, k, "soft-collinear limit", check_soft_collinear, LIMIT_TOLERANCE, findings);
    }
    run_check(&t, k, "partition sums to 1", check_covering, 1e-10, findings);
  }
}
