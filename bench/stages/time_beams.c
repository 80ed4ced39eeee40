/* CPU time of loading and of the lane functions, for the sets named on the command line. */
#include "beam/fixtures.h"
#include "beam/pdf.h"
#include "cpu_time.h"

enum { N_VECTORS = 16384 / FKS_LANES, N_PASSES = 200 };

static vreal log_x[N_VECTORS], log_mu2[N_VECTORS];

typedef enum { FREE_SCALE, FIXED_SCALE, COUPLING } workload;

/* The best of several passes, in ns a point. */
static double time_of(const fks_beams *beams, workload kind, double fixed_log_mu2) {
  double best = INFINITY;
  vreal xf[FKS_DENSITIES];
  for (int pass = 0; pass < N_PASSES; pass++) {
    double start = cpu_seconds();
    for (int i = 0; i < N_VECTORS; i++)
      if (kind == COUPLING)
        xf[0] = fks_alpha_s_at(beams->alpha_s, log_mu2[i]);
      else
        fks_beam_densities(beams->beam, log_x[i], kind == FREE_SCALE ? log_mu2[i] : v_splat(fixed_log_mu2),
                           xf);
    best = fmin(best, cpu_seconds() - start);
  }
  return 1e9 * best / (N_VECTORS * FKS_LANES);
}

int main(int argc, char **argv) {
  uint64_t seed = 1;
  for (int i = 0; i < N_VECTORS; i++)
    for (int lane = 0; lane < FKS_LANES; lane++) {
      log_x[i][lane] = log(1e-4) + log(0.9 / 1e-4) * test_uniform(&seed);
      log_mu2[i][lane] = 2 * log(10) + 2 * log(100) * test_uniform(&seed);
    }
  printf("%-32s %8s %8s %9s %9s %11s\n", "set", "columns", "load/ms", "free/ns", "fixed/ns", "alpha_s/ns");
  for (int i = 1; i < argc; i++) {
    fks_card card = hadron_card(argv[i]);
    fks_beams beams;
    double start = cpu_seconds();
    if (fks_beams_load(&card, &test_arena, &beams, NULL) != FKSJET_OK) {
      start = cpu_seconds();
      beams = load(photon_card(argv[i]));
    }
    double loading = cpu_seconds() - start, fixed = log(400);
    require(fks_beams_expect_scale(&beams, fixed, &test_arena, NULL) == FKSJET_OK, "out of memory");
    printf("%-32s %8d %8.1f %9.1f %9.1f %11.1f\n", argv[i], beams.beam->pdf->n_columns, 1e3 * loading,
           time_of(&beams, FREE_SCALE, 0), time_of(&beams, FIXED_SCALE, fixed), time_of(&beams, COUPLING, 0));
    fks_arena_release(&test_arena);
  }
  return 0;
}
