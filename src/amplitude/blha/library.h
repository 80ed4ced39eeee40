/* A provider's shared library. All calls into all providers take turns. */
#pragma once

#include "amplitude/blha/process.h"
#include "card/card.h"

/* With g_s = e = 1 a Born is the same whether or not the provider strips its couplings. */
#define FKS_BLHA_ALPHA (1 / (4 * M_PI))

typedef struct {
  void *handle;
  void (*start)(const char *contract, int *status);
  void (*set_parameter)(const char *name, const double *real, const double *imaginary, int *status);
  void (*evaluate)(const int *label, double *momenta, const double *mu, double *result, double *accuracy);
} fks_blha_library;

/* E, px, py, pz and the mass of each leg. */
typedef struct {
  double p[FKS_BLHA_MAX_LEGS][5];
  double mu;
} fks_blha_point;

/* As the provider normalises them. `accuracy` is its own estimate of the relative error. */
typedef struct {
  double double_pole, single_pole, finite, born, accuracy;
} fks_blha_result;

/* For tenancy.c, which decides when it is unloaded. */
fksjet_status fks_blha_load(const char *path, fks_blha_library *library, fksjet_error *error);

/* Whether OLP_Start succeeds. */
bool fks_blha_call_start(const fks_blha_library *library, const char *contract);

/* Those of the card's physics, then its own `parameters`. */
fksjet_status fks_blha_set_parameters(const fks_blha_library *library, const fks_card *card,
                                      fksjet_error *error);

/* All that those depend on, as text. NULL without memory. */
const char *fks_blha_describe_parameters(const fks_card *card, fks_arena *arena);

fks_blha_result fks_blha_evaluate(const fks_blha_library *library, const fks_blha_process *process,
                                  const fks_blha_point *point);
