/* Prints the CPU time a point of each method, for lists of every order of the partons of two flavours. */
#include <stdio.h>

#include "amplitude/closed/evaluate.h"
#include "cpu_time.h"

typedef enum { TREE, CORRELATED, LOOP } method;

/* The best of many short runs, as other programs disturb the rest. */
static double time_method(test_list *list, const fks_kinematics *kinematics, method which) {
  enum { RUNS = 40, CALLS = 1000 };
  const fks_amplitudes *amplitudes = list->amplitudes;
  const vreal weights[FKS_MAX_LEGS][FKS_MAX_LEGS] = {0};
  const vmomentum polarisation = {.x = v_splat(1)};
  double best = INFINITY;
  for (int run = 0; run < RUNS; run++) {
    double start = cpu_seconds();
    for (int call = 0; call < CALLS; call++)
      if (which == TREE)
        list_tree(list, kinematics);
      else if (which == LOOP)
        list_loop(list, kinematics, v_splat(1000));
      else
        amplitudes->methods.correlated(amplitudes, kinematics, weights, 2, &polarisation, list->scratch,
                                       list->tree, list->colour, list->spin);
    best = fmin(best, 1e9 * (cpu_seconds() - start));
  }
  return best / (CALLS * FKS_LANES);
}

/* In QCD, the others are these with the flavours renamed or conjugated. */
static int keep_those_led_by_up(fks_flavours *list, int count, int n_legs) {
  int kept = 0;
  for (int n = 0; n < count; n++) {
    int leg = 0;
    while (leg < n_legs && list[n].pdg[leg] == FKS_GLUON)
      leg++;
    if (leg == n_legs || list[n].pdg[leg] == 2)
      list[kept++] = list[n];
  }
  return kept;
}

static void time_list(const collision *kind, bool heavy, bool born) {
  fks_flavours flavours[MAX_LIST];
  fks_amplitude_request request = collision_request(kind, !born, 2, flavours);
  if (!heavy)
    request.model = photon_model;
  if (!kind->beams[0] && !kind->beams[1] && !kind->colourless.count)
    request.n_subprocesses = keep_those_led_by_up(flavours, request.n_subprocesses, request.n_legs);
  test_list list = list_of(&request);
  fks_kinematics kinematics = random_kinematics(request.n_legs + kind->colourless.count, &(uint64_t){1});
  printf("%-15s %s -> %d, %3d subprocesses: tree %5.1f ns (estimate %5.1f)", kind->name,
         request.model.z_exchange ? "Z" : " ", request.n_legs - 2, request.n_subprocesses,
         time_method(&list, &kinematics, TREE), list.amplitudes->tree_cost);
  if (born)
    printf(", correlated %5.1f, loop %5.1f (estimate %5.1f)", time_method(&list, &kinematics, CORRELATED),
           time_method(&list, &kinematics, LOOP), list.amplitudes->loop_cost);
  printf("\n");
  list_free(&list);
}

int main(void) {
  for (int n = 0; n < N_COLLISIONS + N_BOSON_COLLISIONS; n++) {
    const collision *kind = any_collision(n);
    bool with_leptons = fks_is_lepton(kind->beams[0]) || fks_is_lepton(kind->beams[1]) ||
                        fks_is_lepton(kind->colourless.pdg[0]) || fks_is_lepton(kind->colourless.pdg[1]);
    for (int heavy = with_leptons && n >= N_COLLISIONS; heavy <= with_leptons; heavy++) {
      time_list(kind, heavy, true);
      time_list(kind, heavy, false);
    }
  }
}
