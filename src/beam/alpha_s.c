#include "beam/alpha_s.h"

#include <math.h>

/* In GeV. Formulas are tabulated between the first two, and LHAPDF's `ode` up to the third. */
static const double lowest_scale = 1e-4, highest_scale = 1e8, highest_ode_scale = 1950;
static const double z_mass = 91.1876, charm_threshold = 1.5, bottom_threshold = 5;
static const double accuracy = 1e-9;

static double log_square(double scale) {
  return log(scale * scale);
}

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

static fksjet_status tabulate(const fks_running *running, double t_high, const char *name, fks_arena *arena,
                              fks_alpha_s *alpha_s, fksjet_error *error) {
  int top = running->n_regions;
  while (top > 1 && running->regions[top - 1].t_low >= t_high)
    top--;
  double breaks[FKS_MAX_REGIONS + 1];
  breaks[top] = t_high;
  int first = top;
  for (bool whole = true; whole && first > 0 && is_perturbative(running, first - 1, breaks[first]);) {
    first--;
    double low = first > 0 ? running->regions[first].t_low : log_square(lowest_scale);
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
                         .loops = 2,
                         .n_regions = 3,
                         .regions = {{.flavours = 3},
                                     {.flavours = 4, .t_low = log_square(charm_threshold)},
                                     {.flavours = 5,
                                      .t_low = log_square(bottom_threshold),
                                      .t_ref = log_square(exact ? z_mass : parameter),
                                      .inverse = exact ? 1 / parameter : 0}}};
  fks_running_match(&running, 2, 0);
  return tabulate(&running, log_square(highest_scale), "the running coupling", arena, alpha_s, error);
}

static fksjet_status read_scales(const fks_metadata *metadata, fks_arena *scratch, double **t, int *count,
                                 fksjet_error *error) {
  FKS_TRY(fks_metadata_list(metadata, "AlphaS_Qs", 10 * lowest_scale, 1e30, scratch, t, count, error));
  const fks_metadata_entry *entry = fks_metadata_find(metadata, "AlphaS_Qs");
  double *knots = *t;
  for (int i = 0; i < *count; i++) {
    knots[i] = log_square(knots[i]);
    if (i > 0 && knots[i] < knots[i - 1])
      return fks_entry_fail(entry, error, "scale number %d is below the one before", i + 1);
  }
  if (knots[0] == knots[*count - 1])
    return fks_entry_fail(entry, error, "two different scales are needed");
  return FKSJET_OK;
}

static fksjet_status read_table(const fks_metadata *metadata, fks_arena *scratch, fks_arena *arena,
                                fks_alpha_s *alpha_s, fksjet_error *error) {
  double *t, *values;
  int count, n_values, second = 1;
  FKS_TRY(read_scales(metadata, scratch, &t, &count, error));
  FKS_TRY(fks_metadata_list(metadata, "AlphaS_Vals", 1e-6, 1e6, scratch, &values, &n_values, error));
  if (n_values != count)
    return fks_entry_fail(fks_metadata_find(metadata, "AlphaS_Vals"), error, "%d values for %d scales",
                          n_values, count);
  while (t[second] == t[0])
    second++;
  *alpha_s = (fks_alpha_s){.first = values[0],
                           .power = log(values[second] / values[0]) / (t[second] - t[0]),
                           .last = values[count - 1]};
  while (t[count - 1] == t[count - 2])
    count--;
  return fks_curve_interpolate(t, values, count, true, arena, &alpha_s->curve, error);
}

/* One region for each number of flavours from `fewest` to `most` that the set's scheme allows. */
static fksjet_status read_regions(const fks_metadata *metadata, int fewest, int most, fks_running *running,
                                  fksjet_error *error) {
  static const char *const mass_keys[] = {"MCharm", "MBottom", "MTop"};
  int is_fixed, flavours;
  FKS_TRY(fks_metadata_integer(metadata, "AlphaS_OrderQCD", 1, FKS_MAX_LOOPS, &running->loops, error));
  FKS_TRY(fks_metadata_choice(metadata, "FlavorScheme", (const char *[]){"variable", "fixed", NULL},
                              &is_fixed, error));
  FKS_TRY(fks_metadata_integer(metadata, "NumFlavors", 3, 6, &flavours, error));
  most = is_fixed || flavours < most ? flavours : most;
  fewest = is_fixed || most < fewest ? most : fewest;
  running->n_regions = most - fewest + 1;
  running->regions[0].flavours = fewest;
  double mass = 10 * lowest_scale;
  for (int i = 1; i < running->n_regions; i++) {
    FKS_TRY(fks_metadata_number(metadata, mass_keys[fewest + i - 4], mass, 1e100, &mass, error));
    running->regions[i] = (fks_flavour_region){.flavours = fewest + i, .t_low = log_square(mass)};
  }
  return FKSJET_OK;
}

static fksjet_status read_analytic(const fks_metadata *metadata, fks_arena *arena, fks_alpha_s *alpha_s,
                                   fksjet_error *error) {
  static const char *const keys[] = {
      [3] = "AlphaS_Lambda3", "AlphaS_Lambda4", "AlphaS_Lambda5", "AlphaS_Lambda6"};
  int fewest = 3, most = 5;
  while (fewest < most && !fks_metadata_find(metadata, keys[fewest]))
    fewest++;
  while (most > fewest && !fks_metadata_find(metadata, keys[most]))
    most--;
  fks_running running = {.form = FKS_RUNNING_EXPANDED};
  FKS_TRY(read_regions(metadata, fewest, most, &running, error));
  for (int i = 0; i < running.n_regions; i++) {
    fks_flavour_region *region = &running.regions[i];
    double lambda;
    FKS_TRY(fks_metadata_number(metadata, keys[region->flavours], 10 * lowest_scale, 10, &lambda, error));
    region->t_ref = log_square(lambda);
    region->t_low += 2 * FKS_KNOT_ROUNDING; /* here a threshold belongs to the region below */
  }
  return tabulate(&running, log_square(highest_scale), metadata->path, arena, alpha_s, error);
}

static fksjet_status read_ode(const fks_metadata *metadata, fks_arena *scratch, fks_arena *arena,
                              fks_alpha_s *alpha_s, fksjet_error *error) {
  fks_running running = {.form = FKS_RUNNING_EXACT};
  FKS_TRY(read_regions(metadata, 3, 6, &running, error));
  bool own_scale = fks_metadata_find(metadata, "AlphaS_Reference");
  double value, scale, t_high = log_square(highest_ode_scale);
  FKS_TRY(
      fks_metadata_number(metadata, own_scale ? "AlphaS_Reference" : "AlphaS_MZ", 1e-3, 1, &value, error));
  FKS_TRY(fks_metadata_number(metadata, own_scale ? "AlphaS_MassReference" : "MZ", 0.1, highest_scale, &scale,
                              error));
  if (fks_metadata_find(metadata, "AlphaS_Qs")) {
    double *t;
    int count;
    FKS_TRY(read_scales(metadata, scratch, &t, &count, error));
    t_high = t[count - 1];
  }
  int known = running.n_regions - 1;
  while (known > 0 && running.regions[known].t_low > log_square(scale))
    known--;
  running.regions[known].t_ref = log_square(scale);
  running.regions[known].inverse = 1 / value;
  fks_running_match(&running, known, running.loops); /* as LHAPDF does: an order beyond the need */
  return tabulate(&running, t_high, metadata->path, arena, alpha_s, error);
}

fksjet_status fks_alpha_s_of_set(const fks_metadata *metadata, fks_arena *arena, fks_alpha_s *alpha_s,
                                 fksjet_error *error) {
  enum { IPOL, ANALYTIC, ODE };
  int type;
  FKS_TRY(fks_metadata_choice(metadata, "AlphaS_Type", (const char *[]){"ipol", "analytic", "ode", NULL},
                              &type, error));
  fks_arena scratch = {0};
  fksjet_status status = type == IPOL       ? read_table(metadata, &scratch, arena, alpha_s, error)
                         : type == ANALYTIC ? read_analytic(metadata, arena, alpha_s, error)
                                            : read_ode(metadata, &scratch, arena, alpha_s, error);
  fks_arena_release(&scratch);
  return status;
}
