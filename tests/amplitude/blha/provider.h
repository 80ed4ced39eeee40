/* A BLHA2 provider made of our closed forms. An order line "Extra Fault NAME" makes it misbehave. */
#pragma once

#include "amplitude/amplitudes.h"

typedef struct {
  int label, count, pdg[FKS_MAX_MOMENTA];
  const fks_amplitudes *amplitudes; /* made at the first call, when the parameters are known */
} provider_process;

typedef struct {
  fks_arena arena;
  char fault[32];
  double alpha_s, alpha, mass[25], width[25], sin2_theta_w;
  int n_processes;
  provider_process processes[256];
} provider_state;

bool has_fault(const provider_state *state, const char *name);

/* The accord's four numbers and the accuracy. */
void provider_evaluate(provider_state *state, provider_process *process, const double (*p)[5], double mu,
                       double *result, double *accuracy);

void OLP_Start(const char *path, int *status);
void OLP_SetParameter(const char *name, const double *real, const double *imaginary, int *status);
void OLP_EvalSubProcess2(const int *label, const double *momenta, const double *mu, double *result,
                         double *accuracy);
