/* The reader of the reference files, through sum rules that need each number on its own leg. */
#include "amplitude/reference.h"
#include "support/testing.h"

static void check_conservation(const reference_process *process, const reference_point *point) {
  for (int mu = 0; mu < 4; mu++) {
    double balance = 0;
    for (int i = 0; i < process->n_momenta; i++)
      balance += i < 2 ? point->p[i][mu] : -point->p[i][mu];
    assert_within(balance, 0, 1e-12);
  }
  for (int i = 0; i < process->n_legs; i++) {
    double sum = 0;
    for (int j = 0; j < process->n_legs; j++)
      sum += point->colour[i][j];
    assert_within(sum, -fks_casimir(process->flavours.pdg[i]), REFERENCE_COLOUR_TOLERANCE);
  }
}

static void check_single_pole(const reference_process *process, int k) {
  const reference_point *point = &process->points[k];
  fks_kinematics kinematics = reference_kinematics(process, k);
  double c1 = 0;
  for (int i = 0; i < process->n_legs; i++) {
    int pdg = process->flavours.pdg[i];
    c1 -= pdg == FKS_GLUON ? 23.0 / 6 : 1.5 * fks_casimir(pdg);
    for (int j = 0; j < i; j++)
      c1 -= 2 * point->colour[i][j] * log(kinematics.s[i][j][0] / reference_mu2(process, k)[0]);
  }
  assert_within(point->c1, c1, REFERENCE_LOOP_TOLERANCE);
}

static void every_file_obeys_the_sum_rules(void **state) {
  (void)state;
  fks_arena arena = {0};
  reference_process *processes;
  int count = reference_read_all(&arena, &processes);
  assert_int_equal(count, 59);
  for (int n = 0; n < count; n++) {
    reference_process process = reference_reordered(&processes[n], (int[]){1, 0, 2, 3, 4, 5, 6, 7});
    for (int k = 0; k < REFERENCE_POINTS; k++) {
      check_conservation(&process, &process.points[k]);
      if (process.has_loop)
        check_single_pole(&process, k);
    }
  }
  fks_arena_release(&arena);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(every_file_obeys_the_sum_rules)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
