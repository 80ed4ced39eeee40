#include "beam/alpha_s.h"

#include <math.h>

static const double charm_threshold = 1.5, bottom_threshold = 5;
static const double accuracy = 1e-9;

static bool is_perturbative(const fks_running *running, int region, double t) {
  return fks_running_inverse(running, region, t) > 1 / FKS_ALPHA_S_MAX;
}

/* The lowest t in [low, high] at which the coupling is below its limit, as it is at `high`. */
static double lowest_perturbative(const fks_running *running, int region, double low, double high) {
  if (is_perturbative(running, region, low))
    return low;
  for (int step = 0; step < 50; step++) {
    double middle = (low + high) / 2;
    *(is_perturbative(running, region, middle) ? &high : &low) = middle;
  }
  return high;
}

typedef struct {
  const fks_running *running;
  int first_region;
} tabulated_regions;

static double coupling_in_piece(const void *context, int piece, double t) {
  const tabulated_regions *regions = context;
  return 1 / fks_running_inverse(regions->running, regions->first_region + piece, t);
}

fksjet_status fks_alpha_s_tabulate(const fks_running *running, double t_high, const char *name,
                                   fks_arena *arena, fks_alpha_s *alpha_s, fksjet_error *error) {
  int top = running->n_regions;
  while (top > 1 && running->regions[top - 1].t_low >= t_high)
    top--;
  double breaks[FKS_MAX_REGIONS + 1];
  breaks[top] = t_high;
  int first = top;
  for (bool whole = true; whole && first > 0 && is_perturbative(running, first - 1, breaks[first]);) {
    first--;
    double low = first > 0 ? running->regions[first].t_low : fks_log_square(FKS_ALPHA_S_LOWEST_SCALE);
    breaks[first] = lowest_perturbative(running, first, low, breaks[first + 1]);
    whole = breaks[first] == low;
  }
  if (breaks[first] >= t_high)
    return fks_fail(error, FKSJET_BAD_INPUT, "%s: alpha_s exceeds %g at every scale", name, FKS_ALPHA_S_MAX);
  tabulated_regions regions = {running, first};
  fks_piecewise function = {coupling_in_piece, &regions, top - first, breaks + first, name};
  *alpha_s = (fks_alpha_s){.first = coupling_in_piece(&regions, 0, breaks[first]),
                           .last = coupling_in_piece(&regions, top - first - 1, t_high)};
  return fks_curve_fit(&function, accuracy, 0, arena, &alpha_s->curve, error);
}

fksjet_status fks_alpha_s_of_card(const fks_couplings_card *couplings, fks_arena *arena, fks_alpha_s *alpha_s,
                                  fksjet_error *error) {
  double parameter = couplings->alpha_s_parameter;
  if (couplings->alpha_s_kind == FKS_ALPHA_S_FIXED) {
    *alpha_s = (fks_alpha_s){.is_fixed = true, .last = parameter};
    return FKSJET_OK;
  }
  bool exact = couplings->alpha_s_kind == FKS_ALPHA_S_MZ;
  fks_running running = {.form = exact ? FKS_RUNNING_EXACT : FKS_RUNNING_EXPANDED,
                         .loops = couplings->alpha_s_loops,
                         .n_regions = 3,
                         .regions = {{.flavours = 3},
                                     {.flavours = 4, .t_low = fks_log_square(charm_threshold)},
                                     {.flavours = 5,
                                      .t_low = fks_log_square(bottom_threshold),
                                      .t_ref = fks_log_square(exact ? FKS_ALPHA_S_Z_MASS : parameter),
                                      .inverse = exact ? 1 / parameter : 0}}};
  for (int region = 1; region < running.n_regions; region++)
    running.regions[region].t_mass = running.regions[region].t_low;
  /* At its own mass, a quark decouples smoothly through two loops. */
  fks_running_match(&running, 2, running.loops > 2 ? running.loops - 1 : 0);
  return fks_alpha_s_tabulate(&running, fks_log_square(FKS_ALPHA_S_HIGHEST_SCALE), "the running coupling",
                              arena, alpha_s, error);
}

bool fks_alpha_s_equal(const fks_alpha_s *one, const fks_alpha_s *other) {
  bool equal = one->is_fixed == other->is_fixed && one->first == other->first && one->power == other->power &&
               one->last == other->last && fks_axis_equal(&one->curve.axis, &other->curve.axis);
  for (int k = 0; equal && k < 4 * one->curve.axis.n_cells; k++)
    equal = one->curve.cubics[k / 4].c[k % 4] == other->curve.cubics[k / 4].c[k % 4];
  return equal;
}
