/* The closed forms against MadGraph and MadLoop for each helicity of the incoming legs, with photons, a Z or
 * a W, in every order of the partons and of the beams. tests/data/amplitudes/README.md describes the table.
 */
#include "amplitude/closed/evaluate.h"
#include "amplitude/reference.h"
#include "amplitude/table.h"
#include "support/testing.h"

#include <string.h>

enum { POINTS = 2, MAX_PARTICLES = 6, MAX_ROWS = 128, HELICITIES = 4 };

/* Bit n of a helicity's index is set if leg n comes in with +1. */
typedef struct {
  int count, pdg[MAX_PARTICLES];
  bool has_loop;
  double p[POINTS][MAX_PARTICLES][4], tree[POINTS][HELICITIES], loop[POINTS][HELICITIES];
} row;

static const double mu2 = 3600;

static int read_rows(row *rows) {
  FILE *table = table_open("helicities");
  double points[MAX_PARTICLES + 1][POINTS][MAX_PARTICLES][4] = {0};
  for (int n = 0; table_has(table, "point"); n++)
    for (int i = 0, count = (int)table_number(table); i < count; i++)
      table_numbers(table, 4, points[count][n % POINTS][i]);
  int n_rows = 0;
  while (n_rows < MAX_ROWS && table_has(table, "process")) {
    row *r = &rows[n_rows++];
    r->count = (int)table_number(table);
    memcpy(r->p, points[r->count], sizeof r->p);
    for (int i = 0; i < r->count; i++)
      r->pdg[i] = (int)table_number(table);
    for (int k = 0; table_has(table, "tree"); k++) {
      table_numbers(table, HELICITIES, r->tree[k]);
      r->has_loop = table_has(table, "loop");
      table_numbers(table, r->has_loop ? HELICITIES : 0, r->loop[k]);
    }
  }
  table_close(table);
  return n_rows;
}

static row with_legs_swapped(const row *from, int a, int b) {
  row r = *from;
  r.pdg[a] = from->pdg[b];
  r.pdg[b] = from->pdg[a];
  for (int k = 0; k < POINTS; k++) {
    memcpy(r.p[k][a], from->p[k][b], sizeof r.p[k][a]);
    memcpy(r.p[k][b], from->p[k][a], sizeof r.p[k][b]);
    for (int h = 1; h <= 2 && a != b && fks_is_incoming(a); h++) {
      r.tree[k][h] = from->tree[k][3 - h];
      r.loop[k][h] = from->loop[k][3 - h];
    }
  }
  return r;
}

static int end_of_partons(const row *r) {
  int leg = FKS_FIRST_OUTGOING;
  while (leg < r->count && fks_is_parton(r->pdg[leg]))
    leg++;
  return leg;
}

static fks_amplitude_request request_of(const row *r, fks_flavours *flavours) {
  const double z_mass = 91.188, w_mass = 80.41900244575616;
  fks_amplitude_request request = {.model = {.flavours = 4,
                                             .z_mass = z_mass,
                                             .z_width = 2.441404,
                                             .sin2_theta_w = 1 - w_mass * w_mass / (z_mass * z_mass),
                                             .w_mass = w_mass,
                                             .w_width = 2.0476},
                                   .n_legs = end_of_partons(r),
                                   .n_subprocesses = 1,
                                   .subprocesses = flavours,
                                   .need = r->has_loop ? FKS_NEED_LOOP : FKS_NEED_TREE};
  for (int leg = 0; leg < r->count; leg++) {
    *(leg < request.n_legs ? &flavours->pdg[leg] : &request.colourless.pdg[request.colourless.count++]) =
        r->pdg[leg];
    request.model.w_exchange |= fks_is_neutrino(r->pdg[leg]);
  }
  request.model.z_exchange = !request.model.w_exchange;
  return request;
}

static fks_kinematics kinematics_of(const row *r) {
  return kinematics_in_turn(r->count, (momentum_list[]){r->p[0], r->p[1]}, POINTS);
}

static double mean(const double *by_helicity, fks_leg_set polarised) {
  double sum = 0;
  for (unsigned h = 0; h < HELICITIES; h++)
    sum += __builtin_parity(~h & polarised) ? -by_helicity[h] : by_helicity[h];
  return sum / HELICITIES;
}

static void compare(const row *r, fks_leg_set polarised, vreal value, bool of_loop) {
  for (int k = 0; k < POINTS; k++) {
    double expected = mean(of_loop ? r->loop[k] : r->tree[k], polarised);
    require(fabs(value[k] - expected) < (of_loop ? 1e-7 : 1e-11) * mean(r->tree[k], 0),
            "%d %d -> %d %d %d %d, polarised %u: the %s is %.12g, not %.12g", r->pdg[0], r->pdg[1], r->pdg[2],
            r->pdg[3], r->pdg[4], r->pdg[5], polarised, of_loop ? "loop" : "tree", value[k], expected);
  }
}

static void check_row(const row *r) {
  fks_flavours flavours = {0};
  fks_amplitude_request request = request_of(r, &flavours);
  fks_kinematics kinematics = kinematics_of(r);
  for (request.polarised = 0; request.polarised < HELICITIES; request.polarised++) {
    test_list list = list_of(&request);
    list_tree(&list, &kinematics);
    compare(r, request.polarised, list.tree[0], false);
    if (r->has_loop) {
      list_loop(&list, &kinematics, v_splat(mu2));
      compare(r, request.polarised, list.loop[0], true);
    }
    list_free(&list);
  }
}

static void check_orders(const row *r, int from) {
  int end = fks_is_incoming(from) ? FKS_FIRST_OUTGOING : end_of_partons(r);
  if (from == end)
    check_row(r);
  for (int other = from; other < end; other++) {
    row swapped = with_legs_swapped(r, from, other);
    check_orders(&swapped, from + 1);
  }
}

static void every_row_agrees(void **state) {
  (void)state;
  static row rows[MAX_ROWS];
  int count = read_rows(rows);
  assert_int_equal(count, 88);
  for (int n = 0; n < count; n++)
    check_orders(&rows[n], 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(every_row_agrees)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
