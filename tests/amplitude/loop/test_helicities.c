/* The loops by incoming helicity, with and without bosons, against OpenLoops. tests/data/amplitudes/README.md
 * describes the table. */
#include "amplitude/loop/loops.h"
#include "amplitude/table.h"

enum { MOST_PARTICLES = 7, HELICITIES = 4, PROCESSES = 51 };

typedef struct {
  int count;
  fks_flavours flavours;
  double tree[HELICITIES], loop[HELICITIES];
} row;

static void read_point(FILE *file, fks_kinematics *points) {
  int count = (int)table_number(file);
  fks_kinematics *point = &points[count];
  point->n_momenta = count;
  for (vmomentum *p = point->p + 2; p < point->p + count; p++) {
    p->x = v_splat(table_number(file));
    p->y = v_splat(table_number(file));
    p->z = v_splat(table_number(file));
    p->e = v_sqrt(p_dot3(*p, *p));
  }
  balance(point, 2);
}

static row read_row(FILE *file) {
  row r = {.count = (int)table_number(file)};
  for (int i = 0; i < r.count; i++)
    r.flavours.pdg[i] = (int)table_number(file);
  table_numbers(file, table_has(file, "tree") ? HELICITIES : 0, r.tree);
  table_numbers(file, table_has(file, "loop") ? HELICITIES : 0, r.loop);
  return r;
}

static vreal with_factors(const double *values, fks_leg_set polarised) {
  double sum = 0;
  for (fks_leg_set positive = 0; positive < HELICITIES; positive++)
    sum += (fks_count_legs(polarised & ~positive) % 2 ? -1 : 1) * values[positive];
  return v_splat(sum);
}

static void check_row(harness *h, row r, const fks_kinematics *point) {
  int *pdg = r.flavours.pdg;
  fks_model model = *model_for(&r.flavours);
  model.flavours = 4;
  model.z_width = 0;
  if (fks_is_lepton(pdg[0]) || fks_is_lepton(pdg[1]))
    pdg[r.count - 1] = 0;
  vreal scale = {0};
  for (fks_leg_set polarised = 0; polarised < HELICITIES; polarised++) {
    ready_list list = make_polarised_loops(h, &model, polarised, 1, &r.flavours);
    even_parts ours = even_parts_of(&list, point, v_splat(60 * 60));
    scale = polarised ? scale : ours.tree;
    assert_lanes_within(ours.tree / scale, with_factors(r.tree, polarised), v_splat(1e-9));
    assert_lanes_within(ours.loop / scale, with_factors(r.loop, polarised), v_splat(1e-5));
  }
}

static void agree_with_openloops(void **state) {
  FILE *file = table_open("loops_by_helicity");
  fks_kinematics points[MOST_PARTICLES + 1] = {0};
  while (table_has(file, "point"))
    read_point(file, points);
  int checked = 0;
  for (; table_has(file, "process"); checked++) {
    row r = read_row(file);
    check_row(*state, r, &points[r.count]);
  }
  table_close(file);
  assert_int_equal(checked, PROCESSES);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(agree_with_openloops)};
  return cmocka_run_group_tests(tests, loops_setup, harness_teardown);
}
