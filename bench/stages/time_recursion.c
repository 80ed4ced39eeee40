/* Prints the figures of docs/performance.md. With an argument, only the rows whose names contain it. */
#include <string.h>

#include "amplitude/recursion/harness.h"
#include "cpu_time.h"

static const struct {
  const char *name;
  reaction reaction;
} PROCESSES[] = {
    {"g g -> 3g", {{21, 21, 21, 21, 21}, 0}},
    {"u g -> u 2g", {{2, 21, 2, 21, 21}, 0}},
    {"u d -> u d g", {{2, 1, 2, 1, 21}, 0}},
    {"g g -> 4g", {{21, 21, 21, 21, 21, 21}, 0}},
    {"u g -> u 3g", {{2, 21, 2, 21, 21, 21}, 0}},
    {"u d -> u d 2g", {{2, 1, 2, 1, 21, 21}, 0}},
    {"u u -> u u 2g", {{2, 2, 2, 2, 21, 21}, 0}},
    {"u d -> u d s s~", {{2, 1, 2, 1, 3, -3}, 0}},
    {"u u -> u u u u~", {{2, 2, 2, 2, 2, -2}, 0}},
    {"gamma u -> u 3g", {{22, 2, 2, 21, 21, 21}, 0}},
    {"gamma u -> u d d~ g", {{22, 2, 2, 1, -1, 21}, 0}},
    {"e u -> e u 3g", {{11, 2, 2, 21, 21, 21, 11}, 0}},
    {"e u -> e u d d~ g", {{11, 2, 2, 1, -1, 21, 11}, 0}},
    {"e u -> e u u u~ g", {{11, 2, 2, 2, -2, 21, 11}, 0}},
    {"u g -> u 2g Z", {{2, 21, 2, 21, 21, 11, -11}, 0}},
    {"u g -> d 2g W", {{2, 21, 1, 21, 21, 12, -11}, 0}},
    {"u u -> u u g Z", {{2, 2, 2, 2, 21, 11, -11}, 0}},
    {"u u -> u d g W", {{2, 2, 2, 1, 21, 12, -11}, 0}},
    {"u g -> u g 2gamma", {{2, 21, 2, 21, 22, 22}, 0}},
    {"u u -> u u 2gamma", {{2, 2, 2, 2, 22, 22}, 0}},
    {"u g -> u 3g, polarised", {{2, 21, 2, 21, 21, 21}, 3}},
    {"u g -> u 3g Z", {{2, 21, 2, 21, 21, 21, 11, -11}, 0}},
    {"u g -> d 3g W", {{2, 21, 1, 21, 21, 21, 12, -11}, 0}},
    {"u d -> u d 2g Z", {{2, 1, 2, 1, 21, 21, 11, -11}, 0}},
    {"u s -> d s 2g W", {{2, 3, 1, 3, 21, 21, 12, -11}, 0}},
    {"g g -> 5g", {{21, 21, 21, 21, 21, 21, 21}, 0}},
    {"u g -> u 4g", {{2, 21, 2, 21, 21, 21, 21}, 0}},
    {"u d -> u d 3g", {{2, 1, 2, 1, 21, 21, 21}, 0}},
    {"e+ e- -> u u~ 4g", {{-11, 11, 2, -2, 21, 21, 21, 21}, 0}},
    {"g g -> 6g", {{21, 21, 21, 21, 21, 21, 21, 21}, 0}},
    {"u g -> u 5g", {{2, 21, 2, 21, 21, 21, 21, 21}, 0}},
    {"u d -> u d 4g", {{2, 1, 2, 1, 21, 21, 21, 21}, 0}},
};

typedef enum { SUMMED, SAMPLED, CORRELATED } method;

static vreal call(harness *h, const ready_list *list, const fks_kinematics *kinematics, method how) {
  if (how == SUMMED)
    return tree_of(list, kinematics);
  if (how == CORRELATED)
    return correlated_of(list, kinematics, NULL, 2, p_direction(kinematics->p[0])).tree;
  vreal tree;
  list->amplitudes->methods.sampled_tree(list->amplitudes, kinematics, h->random++, list->scratch, &tree);
  return tree;
}

/* The best of many short runs, which other work on the machine disturbs least. */
static double microseconds(harness *h, const ready_list *list, const fks_kinematics *kinematics, method how) {
  double best = INFINITY;
  int calls = 1 + (int)(1e6 / FKS_LANES / list->amplitudes->tree_cost) + (how == SAMPLED ? 8 : 0);
  for (double end = cpu_seconds() + 0.1, start; (start = cpu_seconds()) < end;) {
    for (int i = 0; i < calls; i++)
      call(h, list, kinematics, how);
    best = fmin(best, (cpu_seconds() - start) / calls);
  }
  return 1e6 * best / FKS_LANES;
}

/* The mean square of the estimate over the sum, by which sampling raises the variance of a run. */
static double mean_square(harness *h, const ready_list *list, const reaction *r) {
  enum { POINTS = 12, DRAWS = 40 };
  vreal sum = {0};
  for (int point = 0; point < POINTS; point++) {
    fks_kinematics kinematics = random_momenta(h, count_particles(r));
    vreal tree = tree_of(list, &kinematics);
    for (int draw = 0; draw < DRAWS; draw++)
      sum += v_square(call(h, list, &kinematics, SAMPLED) / tree);
  }
  return v_sum(sum) / (POINTS * DRAWS * FKS_LANES);
}

static void print_row(harness *h, const char *name, const reaction *r) {
  double start = cpu_seconds();
  ready_list list = reaction_list(h, FKS_NEED_TREE, r);
  double set_up = cpu_seconds() - start;
  const fks_amplitudes *amplitudes = list.amplitudes;
  fks_kinematics kinematics = random_momenta(h, count_particles(r));
  printf("%-20s set-up %5.1f ms, scratch %5zu kB, precise %7.3f us", name, 1e3 * set_up,
         amplitudes->scratch_size * sizeof(vreal) / 1024, microseconds(h, &list, &kinematics, SUMMED));
  kinematics.tolerance = v_splat(1e-3); /* as in a run */
  printf(", tree %7.3f us (cost %7.3f)", microseconds(h, &list, &kinematics, SUMMED),
         amplitudes->tree_cost / 1e3);
  if (amplitudes->methods.sampled_tree) {
    printf(", sampled %6.2f us (cost %6.2f)", microseconds(h, &list, &kinematics, SAMPLED),
           amplitudes->sampled_tree_cost / 1e3);
    printf(", mean square %.2f\n", mean_square(h, &list, r));
  } else {
    list = reaction_list(h, FKS_NEED_CORRELATED, r);
    printf(", correlated %6.3f us", microseconds(h, &list, &kinematics, CORRELATED));
    printf(", error: soft %.0e, collinear %.0e, both %.0e\n", error_near_limits(h, r, 1e-6, 1),
           error_near_limits(h, r, 0.5, 1e-5), error_near_limits(h, r, 1e-6, 1e-5));
  }
}

int main(int argc, char **argv) {
  for (size_t i = 0; i < sizeof PROCESSES / sizeof *PROCESSES; i++) {
    if (argc > 1 && !strstr(PROCESSES[i].name, argv[1]))
      continue;
    for (int currents = 0; currents < 2; currents++) {
      void *state;
      bool ready = (currents ? harness_setup_with_currents : harness_setup)(&state) == 0;
      require(ready, "out of memory");
      print_row(state, currents ? "  by currents" : PROCESSES[i].name, &PROCESSES[i].reaction);
      harness_teardown(&state);
    }
  }
  return 0;
}
