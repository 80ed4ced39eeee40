/* The accord's functions. Like OpenLoops, OLP_Start answers an order in the order's own file; given a
 * contract, it takes the labels from there. */
#include "amplitude/blha/provider.h"

#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static provider_state provider;
static atomic_int threads_inside;

__attribute__((destructor)) static void unload(void) {
  fks_arena_release(&provider.arena);
}

bool has_fault(const provider_state *state, const char *name) {
  return strcmp(state->fault, name) == 0;
}

/* Its labels follow no simple count. */
static bool answer_process(char *request, const char *given, FILE *out) {
  if (has_fault(&provider, "no_gluons") && strncmp(request, "21 21", 5) == 0) {
    fprintf(out, "%s | Error: process not found\n", request);
    return false;
  }
  provider_process *process = &provider.processes[provider.n_processes++];
  process->label = given ? (int)strtol(strrchr(given, ' '), NULL, 10) : 1000 - 3 * provider.n_processes;
  fprintf(out, "%s | 1 %d\n", request, process->label);
  for (const char *word; (word = strsep(&request, " "));)
    if (*word && strcmp(word, "->") != 0)
      process->pdg[process->count++] = (int)strtol(word, NULL, 10);
  return true;
}

static bool answer_line(char *line, FILE *out) {
  line[strcspn(line, "#\n")] = 0;
  char *request = strsep(&line, "|");
  if (strstr(request, "->"))
    return answer_process(request, line, out);
  bool known = strncmp(request, "Extra", 5) != 0 || sscanf(request, "Extra Fault %31s", provider.fault) == 1;
  if (*request)
    fprintf(out, "%s | %s", request, known ? "OK" : "Error: unknown option");
  fputc('\n', out);
  return known;
}

void OLP_Start(const char *path, int *status) {
  if (has_fault(&provider, "once")) {
    *status = 0;
    return;
  }
  fks_arena_release(&provider.arena);
  provider = (provider_state){.alpha_s = 0.118, .alpha = 1 / 132.5, .mass = {[5] = 4.75, [6] = 173}};
  char line[256], answer[1 << 14] = {0};
  FILE *in = fopen(path, "r"), *out = fmemopen(answer, sizeof answer, "w");
  if (!in || !out)
    abort();
  *status = 1;
  while (fgets(line, sizeof line, in))
    *status &= answer_line(line, out);
  fclose(in);
  fclose(out);
  *status &= !has_fault(&provider, "no_start");
  if (has_fault(&provider, "no_answer") || !(out = fopen(path, "w")))
    return;
  fputs(answer, out);
  fclose(out);
}

static double *find_parameter(const char *name) {
  if (strcmp(name, has_fault(&provider, "other_names") ? "aS" : "alphas") == 0)
    return &provider.alpha_s;
  if (strcmp(name, "alpha") == 0 && !has_fault(&provider, "own_alpha"))
    return &provider.alpha;
  if (strcmp(name, "sw2") == 0)
    return &provider.sin2_theta_w;
  if (strncmp(name, "mass(", 5) == 0)
    return &provider.mass[strtol(name + 5, NULL, 10)];
  return strncmp(name, "width(", 6) == 0 ? &provider.width[strtol(name + 6, NULL, 10)] : NULL;
}

void OLP_SetParameter(const char *name, const double *real, const double *imaginary, int *status) {
  double *parameter = find_parameter(name);
  *status = !parameter ? 2 : *imaginary == 0;
  if (*status == 1)
    *parameter = *real;
}

void OLP_EvalSubProcess2(const int *label, const double *momenta, const double *mu, double *result,
                         double *accuracy) {
  bool alone = threads_inside++ == 0;
  if (has_fault(&provider, "slow"))
    usleep(100);
  if (!alone) {
    fputs("the provider was entered by two threads at once\n", stderr);
    abort();
  }
  for (int i = 0; i < provider.n_processes; i++)
    if (provider.processes[i].label == *label)
      provider_evaluate(&provider, &provider.processes[i], (const double(*)[5])momenta, *mu, result,
                        accuracy);
  threads_inside--;
}
