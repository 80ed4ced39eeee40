/* Fits the coefficients of amplitude/loop/approximation.c by least squares, and prints them with the errors
 * that the program's own coefficients leave in c0. */
#include "amplitude/loop/approximation.h"
#include "amplitude/loop/loops.h"

/* The points are in rough proportion to how much each matters in a run. */
static const struct example {
  const char *name;
  int points;
  fks_flavours flavours;
} EXAMPLES[] = {
    {"g g -> g g g", 3200, {{21, 21, 21, 21, 21}}},
    {"q g -> q g g", 3200, {{2, 21, 2, 21, 21}}},
    {"g g -> q q g", 400, {{21, 21, 2, -2, 21}}},
    {"q Q -> q Q g", 800, {{2, 1, 2, 1, 21}}},
    {"q g -> q Q Q", 400, {{2, 21, 2, 1, -1}}},
    {"gamma g -> q q g", 1600, {{22, 21, 2, -2, 21}}},
    {"gamma q -> q g g", 800, {{22, 2, 2, 21, 21}}},
    {"gamma q -> q Q Q", 400, {{22, 2, 2, 1, -1}}},
    {"e g -> e q q g", 1600, {{11, 21, 2, -2, 21}}},
    {"e q -> e q g g", 1600, {{11, 2, 2, 21, 21}}},
    {"e q -> e q Q Q", 400, {{11, 2, 2, 1, -1}}},
    {"e e -> q q g g", 3200, {{11, -11, 2, -2, 21, 21}}},
    {"e e -> q q Q Q", 400, {{11, -11, 2, -2, 1, -1}}},
    {"q g -> q g Z", 1600, {{2, 21, 2, 21, 11, -11}}},
    {"q q -> g g W", 800, {{2, -1, 21, 21, 12, -11}}},
    {"g g -> q q W", 400, {{21, 21, 1, -2, 12, -11}}},
    {"q Q -> q Q W", 400, {{2, 3, 1, 3, 12, -11}}},
    {"q q -> Q Q Z", 160, {{2, -2, 1, -1, 11, -11}}},
    {"q g -> q g gamma", 1600, {{2, 21, 2, 21, 22}}},
    {"q q -> g g gamma", 400, {{2, -2, 21, 21, 22}}},
    {"q Q -> q Q gamma", 400, {{2, 1, 2, 1, 22}}},
    {"q g -> q g g W", 160, {{2, 21, 1, 21, 21, 12, -11}}},
    {"g g -> g g g g", 160, {{21, 21, 21, 21, 21, 21}}},
    {"q g -> q g g g", 160, {{2, 21, 2, 21, 21, 21}}},
    {"q Q -> q Q g g", 80, {{2, 1, 2, 1, 21, 21}}},
    {"e e -> q q g g g", 160, {{11, -11, 2, -2, 21, 21, 21}}},
};

enum { N = FKS_FIT_TERMS };
typedef double normal_equations[N][N + 1];

static vreal approximate_c0(const ready_list *list, const fks_loop_fit *fit, const fks_kinematics *kinematics,
                            vreal mu2) {
  vreal finite;
  fks_approximate_loops((const fks_loop_list *)list->amplitudes, fit, kinematics, mu2, list->scratch,
                        &finite);
  return finite / tree_of(list, kinematics);
}

static void add_points(const ready_list *list, const fks_kinematics *kinematics, vreal mu2, vreal exact,
                       normal_equations equations) {
  vreal terms[N + 1], unfitted = approximate_c0(list, &(fks_loop_fit){0}, kinematics, mu2);
  for (int i = 0; i < N; i++) {
    fks_loop_fit unit = {0};
    unit.of[0][i] = unit.of[1][i] = 1;
    terms[i] = approximate_c0(list, &unit, kinematics, mu2) - unfitted;
  }
  terms[N] = exact - unfitted;
  for (int i = 0; i < N; i++)
    for (int j = 0; j <= N; j++)
      equations[i][j] += v_sum(terms[i] * terms[j]);
}

static void add_example(harness *h, const struct example *e, normal_equations equations[2]) {
  ready_list list = make_loops(h, model_for(&e->flavours), 1, &e->flavours);
  const fks_loop_list *loops = (const fks_loop_list *)list.amplitudes;
  double squares = 0;
  for (int done = 0; done < e->points; done += FKS_LANES) {
    fks_kinematics kinematics = jet_event(h, &e->flavours);
    vreal mu2 = v_splat(900), exact = c0_of(&list, &kinematics, mu2);
    add_points(&list, &kinematics, mu2, exact, equations[fks_bosons(&loops->groups->program->content)]);
    squares += v_sum(v_square(approximate_c0(&list, &FKS_LOOP_FIT, &kinematics, mu2) - exact));
  }
  printf("| %s | %.1f | %.3f |\n", e->name, sqrt(squares / e->points), loops->exact_chance);
}

/* The matrix is positive, and needs no pivots. A little more on its diagonal settles the terms that never
 * occur, or that others can stand for. */
static void print_solution(normal_equations equations) {
  for (int i = 0; i < N; i++)
    equations[i][i] += 0.1;
  for (int i = 0; i < N; i++)
    for (int row = 0; row < N; row++) {
      double factor = row == i ? 0 : equations[row][i] / equations[i][i];
      for (int j = 0; j <= N; j++)
        equations[row][j] -= factor * equations[i][j];
    }
  for (int i = 0; i < N; i++)
    printf("%.2f%s", equations[i][N] / equations[i][i], i + 1 < N ? ", " : "\n");
}

int main(void) {
  void *state;
  if (loops_setup(&state) != 0)
    return EXIT_FAILURE;
  normal_equations equations[2] = {0};
  puts("| Process | Error of c0 | Chance of the loop |");
  for (size_t i = 0; i < sizeof EXAMPLES / sizeof *EXAMPLES; i++)
    add_example(state, &EXAMPLES[i], equations);
  print_solution(equations[0]);
  print_solution(equations[1]);
  return harness_teardown(&state);
}
