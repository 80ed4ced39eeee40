/* The reference values of all one-loop processes. */
#include "amplitude/loop/loops.h"
#include "amplitude/reference.h"

enum { LOOP_PROCESSES = 37 };

static void for_each_process(harness *h,
                             void (*check)(harness *h, const reference_process *process, int first_point)) {
  reference_process *processes;
  int count = reference_read_all(&h->arena, &processes), checked = 0;
  for (int i = 0; i < count; i++) {
    for (int first = 0; first < REFERENCE_POINTS && processes[i].has_loop; first += FKS_LANES)
      check(h, &processes[i], first);
    checked += processes[i].has_loop;
  }
  assert_int_equal(checked, LOOP_PROCESSES);
}

static const reference_point *point_in(const reference_process *process, int first_point, int lane) {
  return &process->points[(first_point + lane) % REFERENCE_POINTS];
}

static void check_laurent(harness *h, const reference_process *process, int first_point) {
  ready_list list = make_loops(h, &PHOTON_ONLY, 1, &process->flavours);
  fks_kinematics kinematics = reference_kinematics(process, first_point);
  laurent c = laurent_of(&list, &kinematics, reference_mu2(process, first_point));
  for (int lane = 0; lane < FKS_LANES; lane++) {
    const reference_point *point = point_in(process, first_point, lane);
    assert_within(c.c2[lane], point->c2, REFERENCE_LOOP_TOLERANCE);
    assert_within(c.c1[lane], point->c1, REFERENCE_LOOP_TOLERANCE);
    assert_within(c.c0[lane], point->c0, REFERENCE_LOOP_TOLERANCE);
  }
}

static void check_c0(harness *h, const reference_process *process, int first_point, int flavours) {
  ready_list list = make_loops(h, &(fks_model){.flavours = flavours}, 1, &process->flavours);
  fks_kinematics kinematics = reference_kinematics(process, first_point);
  vreal c0 = c0_of(&list, &kinematics, reference_mu2(process, first_point));
  for (int lane = 0; lane < FKS_LANES; lane++)
    assert_within(c0[lane], reference_c0(point_in(process, first_point, lane), flavours),
                  REFERENCE_LOOP_TOLERANCE);
}

static void check_flavours(harness *h, const reference_process *process, int first_point) {
  check_c0(h, process, first_point, 0);
  check_c0(h, process, first_point, 4);
}

static void check_other_order(harness *h, const reference_process *process, int first_point) {
  int order[FKS_MAX_LEGS] = {1, 0};
  for (int leg = 2; leg < process->n_legs; leg++)
    order[leg] = leg + 1 < process->n_legs ? leg + 1 : 2;
  reference_process reordered = reference_reordered(process, order);
  check_c0(h, &reordered, first_point, PHOTON_ONLY.flavours);
}

static void poles_and_finite_parts(void **state) {
  for_each_process(*state, check_laurent);
}

static void other_numbers_of_flavours(void **state) {
  for_each_process(*state, check_flavours);
}

static void other_orders_of_the_legs(void **state) {
  for_each_process(*state, check_other_order);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(poles_and_finite_parts),
      cmocka_unit_test(other_numbers_of_flavours),
      cmocka_unit_test(other_orders_of_the_legs),
  };
  return cmocka_run_group_tests(tests, loops_setup, harness_teardown);
}
