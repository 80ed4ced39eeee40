/* Prints the table of docs/performance.md: set-up, time, rescues and the spread of the sampled estimate.
 * The argument scales the number of points. */

#include "amplitude/loop/loops.h"
#include "cpu_time.h"

enum { MOST_SUBPROCESSES = 4 };

typedef struct {
  const char *name;
  int points;
  int count;
  fks_leg_set polarised;
  fks_flavours processes[MOST_SUBPROCESSES];
} example;

static const example EXAMPLES[] = {
    {"g g -> g g g", 20000, 1, 0, {{{21, 21, 21, 21, 21}}}},
    {"q g -> q g g", 20000, 1, 0, {{{2, 21, 2, 21, 21}}}},
    {"q q -> q q g", 20000, 2, 0, {{{2, 1, 2, 1, 21}}, {{2, 2, 2, 2, 21}}}},
    {"gamma g -> q q g", 20000, 2, 0, {{{22, 21, 2, -2, 21}}, {{22, 21, 1, -1, 21}}}},
    {"e g -> e q q g", 20000, 2, 0, {{{11, 21, 2, -2, 21}}, {{11, 21, 1, -1, 21}}}},
    {"e e -> q q g g", 20000, 2, 0, {{{11, -11, 2, -2, 21, 21}}, {{11, -11, 1, -1, 21, 21}}}},
    {"e e -> q q q q",
     20000,
     4,
     0,
     {{{11, -11, 2, -2, 1, -1}},
      {{11, -11, 2, -2, 4, -4}},
      {{11, -11, 2, -2, 2, -2}},
      {{11, -11, 1, -1, 1, -1}}}},
    {"q g -> q g Z", 20000, 2, 0, {{{2, 21, 2, 21, 11, -11}}, {{1, 21, 1, 21, 11, -11}}}},
    {"q g -> q g W", 20000, 1, 0, {{{2, 21, 1, 21, 12, -11}}}},
    {"q q -> q q W",
     20000,
     3,
     0,
     {{{2, 3, 1, 3, 12, -11}}, {{2, 1, 1, 1, 12, -11}}, {{3, 2, 1, 3, 12, -11}}}},
    {"q g -> q g gamma", 20000, 2, 0, {{{2, 21, 2, 21, 22}}, {{1, 21, 1, 21, 22}}}},
    {"g g -> g g g, polarised", 20000, 1, 3, {{{21, 21, 21, 21, 21}}}},
    {"q g -> q g g, polarised", 20000, 1, 3, {{{2, 21, 2, 21, 21}}}},
    {"q g -> q g g W", 800, 1, 0, {{{2, 21, 1, 21, 21, 12, -11}}}},
    {"q q -> q q g W",
     800,
     3,
     0,
     {{{2, 3, 1, 3, 21, 12, -11}}, {{2, 1, 1, 1, 21, 12, -11}}, {{3, 2, 1, 3, 21, 12, -11}}}},
    {"g g -> g g g g", 800, 1, 0, {{{21, 21, 21, 21, 21, 21}}}},
    {"q g -> q g g g", 800, 1, 0, {{{2, 21, 2, 21, 21, 21}}}},
    {"e e -> q q g g g", 800, 2, 0, {{{11, -11, 2, -2, 21, 21, 21}}, {{11, -11, 1, -1, 21, 21, 21}}}},
};

typedef struct {
  fks_loop_counts counts;
  double seconds;
  vreal finite[MOST_SUBPROCESSES];
} timed_calls;

typedef void loop_method(const fks_amplitudes *, const fks_kinematics *, const fks_loop_call *, vreal *,
                         vreal *);

static void call(loop_method *method, const ready_list *list, const fks_kinematics *kinematics, uint64_t seed,
                 timed_calls *calls) {
  double start = cpu_seconds();
  method(list->amplitudes, kinematics, &(fks_loop_call){v_splat(900), v_true(), seed, &calls->counts},
         list->scratch, calls->finite);
  calls->seconds += cpu_seconds() - start;
}

static void measure(harness *h, const example *e, double scale) {
  double start = cpu_seconds();
  ready_list list = make_polarised_loops(h, model_for(e->processes), e->polarised, e->count, e->processes);
  double set_up = cpu_seconds() - start, squares = 0;
  ready_list plain = make_loops(h, model_for(e->processes), e->count, e->processes);
  timed_calls estimated = {0}, sampled = {0}, summed = {0};
  for (int i = 0; i * FKS_LANES < scale * e->points; i++) {
    fks_kinematics kinematics = jet_event(h, e->processes);
    call(list.amplitudes->methods.loop, &list, &kinematics, (uint64_t)i + 1, &estimated);
    call(fks_compute_loops, &list, &kinematics, (uint64_t)i + 1, &sampled);
    if (i % 50)
      continue;
    vreal trees[MOST_SUBPROCESSES];
    call(fks_compute_loops, &list, &kinematics, 0, &summed);
    plain.amplitudes->methods.tree(plain.amplitudes, &kinematics, plain.scratch, trees);
    for (int k = 0; k < e->count; k++)
      squares += v_sum(v_square((sampled.finite[k] - summed.finite[k]) / trees[k])) / e->count;
  }
  double n = (double)sampled.counts.evaluated, n_summed = (double)summed.counts.evaluated;
  printf("| %s | %d | %.0f | %.1f | %.1f | %.0f | %.1f | %.2f%% | %.0f of %.0f | %.0f | %.0f%% |\n", e->name,
         e->count, 1e3 * set_up, 1e6 * estimated.seconds / n, 1e-3 * list.amplitudes->loop_cost,
         1e6 * sampled.seconds / n, sqrt(squares / n_summed), 100 * (double)sampled.counts.rescued / n,
         (double)sampled.counts.unstable, n, 1e6 * summed.seconds / n_summed,
         100 * (double)summed.counts.rescued / n_summed);
}

int main(int argc, char **argv) {
  void *state;
  if (loops_setup(&state) != 0)
    return EXIT_FAILURE;
  puts("| List | Subprocesses | Set-up, ms | Estimate, us | loop_cost, us | Sampled, us | Spread | Rescued | "
       "Unstable | "
       "Summed, us | Rescued |");
  for (size_t i = 0; i < sizeof EXAMPLES / sizeof *EXAMPLES; i++)
    measure(state, &EXAMPLES[i], argc > 1 ? strtod(argv[1], NULL) : 1);
  return harness_teardown(&state);
}
