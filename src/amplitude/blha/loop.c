/* The provider's finite part during the run, and the treatment of unstable points. */
#include "amplitude/blha/list.h"

/* Beyond this relative error a value has no correct digit, and can be of any size. */
static const double useless_error = 0.1;

typedef struct {
  double c0, error;
} estimate;

/* The error is the largest of the provider's own, and those of its Born and poles. */
static estimate judge(fks_blha_result result, const fks_blha_subprocess *subprocess,
                      const fks_blha_expected *expected, int lane) {
  double unit = subprocess->loop_unit * result.born, size = fks_blha_size(expected, lane);
  double c0 = result.finite / unit;
  double born_error = fabs(result.born / (subprocess->born_factor * expected->tree[lane]) - 1);
  double c2_error = fabs(result.double_pole / unit - expected->c2[lane]) / size;
  double c1_error = fabs(result.single_pole / unit - expected->c1[lane]) / size;
  /* Providers mark a point that they give up by a finite part of exactly 0. */
  if (c0 == 0 || !isfinite(c0 + born_error + c2_error + c1_error))
    return (estimate){0, INFINITY};
  return (estimate){c0, fmax(fmax(result.accuracy, born_error), fmax(c2_error, c1_error))};
}

static double find_c0(const fks_blha_list *list, int n, const fks_blha_frame *frame,
                      const fks_blha_expected *expected, int lane, fks_loop_counts *counts) {
  estimate best = {0, useless_error};
  counts->evaluated++;
  for (int attempt = 0; attempt < FKS_BLHA_ATTEMPTS; attempt++) {
    counts->rescued += attempt == 1;
    estimate next =
        judge(fks_blha_attempt(list, n, frame, lane, attempt), &list->subprocesses[n], expected, lane);
    if (next.error <= list->card->loops.accuracy)
      return next.c0;
    if (next.error < best.error)
      best = next;
  }
  counts->unstable++;
  return best.c0;
}

void fks_blha_loop(const fks_amplitudes *amplitudes, const fks_kinematics *kinematics,
                   const fks_loop_call *call, vreal *scratch, vreal *finite) {
  const fks_blha_list *list = (const fks_blha_list *)amplitudes;
  fks_loop_counts unwanted = {0}, *counts = call->counts ? call->counts : &unwanted;
  const fks_blha_expected *expected = fks_blha_expect(list, kinematics, call->mu2, scratch);
  fks_blha_frame frame;
  fks_blha_find_frame(kinematics, call->mu2, &frame);
  for (int n = 0; n < amplitudes->n_subprocesses; n++) {
    finite[n] = v_splat(0);
    for (int lane = 0; lane < FKS_LANES; lane++)
      if (call->lanes[lane])
        finite[n][lane] = expected[n].tree[lane] * find_c0(list, n, &frame, &expected[n], lane, counts);
  }
}
