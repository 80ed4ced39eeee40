#include "amplitude/blha/library.h"

#include <dlfcn.h>
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>

#include "base/words.h"
#include "card/weak_couplings.h"

enum { SUCCESS = 1, IGNORED = 2 };

/* Process-wide, because the state that it guards is: a provider's global variables, and those of the
 * libraries that providers share. */
static pthread_mutex_t provider_lock = PTHREAD_MUTEX_INITIALIZER;

static fksjet_status find_function(void *handle, const char *path, const char *name, void *function,
                                   fksjet_error *error) {
  void *address = dlsym(handle, name);
  if (!address)
    return fks_fail(error, FKSJET_BAD_INPUT, "%s has no function %s, so it is not a BLHA2 library", path,
                    name);
  memcpy(function, &address, sizeof address);
  return FKSJET_OK;
}

static fksjet_status find_functions(const char *path, fks_blha_library *library, fksjet_error *error) {
  FKS_TRY(find_function(library->handle, path, "OLP_Start", &library->start, error));
  FKS_TRY(find_function(library->handle, path, "OLP_SetParameter", &library->set_parameter, error));
  return find_function(library->handle, path, "OLP_EvalSubProcess2", &library->evaluate, error);
}

fksjet_status fks_blha_load(const char *path, fks_blha_library *library, fksjet_error *error) {
  library->handle = dlopen(path, RTLD_NOW | RTLD_LOCAL);
  if (!library->handle)
    return fks_fail(error, FKSJET_BAD_INPUT, "cannot load the library: %s", dlerror());
  fksjet_status status = find_functions(path, library, error);
  if (status != FKSJET_OK)
    dlclose(library->handle);
  return status;
}

bool fks_blha_call_start(const fks_blha_library *library, const char *contract) {
  int status = 0;
  pthread_mutex_lock(&provider_lock);
  library->start(contract, &status);
  pthread_mutex_unlock(&provider_lock);
  return status == SUCCESS;
}

static int set_parameter(const fks_blha_library *library, fks_loop_parameter parameter) {
  int status = 0;
  pthread_mutex_lock(&provider_lock);
  library->set_parameter(parameter.name, &parameter.real, &parameter.imaginary, &status);
  pthread_mutex_unlock(&provider_lock);
  return status;
}

/* A provider may well not know the parameter; the checks find out whether that matters. */
static void offer(const fks_blha_library *library, const fks_card *card, const char *name, double value) {
  for (int i = 0; i < card->loops.n_parameters; i++)
    if (fks_same_word(card->loops.parameters[i].name, name))
      return;
  set_parameter(library, (fks_loop_parameter){name, value, 0});
}

static void offer_particle(const fks_blha_library *library, const fks_card *card, int pdg, double mass,
                           double width) {
  char name[32];
  snprintf(name, sizeof name, "mass(%d)", pdg);
  offer(library, card, name, mass);
  snprintf(name, sizeof name, "width(%d)", pdg);
  offer(library, card, name, width);
}

/* The accord cannot remove a particle, so it is made heavy. A quark's loops fall as s / m^2 with a small
 * coefficient, and a much larger mass would cost the reduction its digits. */
static void offer_quarks(const fks_blha_library *library, const fks_card *card) {
  enum { CHARM = 4 };
  for (int quark = CHARM; quark <= FKS_MAX_FLAVOURS; quark++)
    offer_particle(library, card, quark, quark <= card->couplings.flavours ? 0 : 10 * card->sqrt_s, 0);
}

static bool has_lepton_current(const fks_card *card) {
  return fks_count_lepton_beams(card) || fks_gives_leptons(card->process.bosons);
}

typedef struct {
  double z_mass, z_width, w_mass, w_width, sin2_theta_w;
} weak_bosons;

/* The process has at most one of the two. The other is chosen so that the W is the Z times cos(theta_w), in
 * its width too, which gives the card's real mixing angle in the complex-mass scheme as well. A spacelike
 * boson has no width. */
static weak_bosons weak_bosons_of(const fks_card *card) {
  const fks_couplings_card *couplings = &card->couplings;
  const fks_process_card *process = &card->process;
  double sin2_theta_w = fks_weak_couplings_of(couplings, process).sin2_theta_w,
         cosine = sqrt(1 - sin2_theta_w);
  bool timelike = fks_count_lepton_beams(card) != 1;
  if (process->w_exchange) {
    double mass = couplings->w_mass, width = timelike ? couplings->w_width : 0;
    return (weak_bosons){mass / cosine, width / cosine, mass, width, sin2_theta_w};
  }
  double mass = process->z_exchange ? couplings->z_mass : 1e5 * card->sqrt_s;
  double width = process->z_exchange && timelike ? couplings->z_width : 0;
  return (weak_bosons){mass, width, cosine * mass, cosine * width, sin2_theta_w};
}

static void offer_weak_bosons(const fks_blha_library *library, const fks_card *card) {
  enum { Z = 23, W = 24 };
  weak_bosons bosons = weak_bosons_of(card);
  offer_particle(library, card, Z, bosons.z_mass, bosons.z_width);
  offer_particle(library, card, W, bosons.w_mass, bosons.w_width);
  offer(library, card, "sw2", bosons.sin2_theta_w);
}

fksjet_status fks_blha_set_parameters(const fks_blha_library *library, const fks_card *card,
                                      fksjet_error *error) {
  offer(library, card, "alphas", FKS_BLHA_ALPHA);
  offer(library, card, "alpha", FKS_BLHA_ALPHA);
  offer_quarks(library, card);
  if (has_lepton_current(card))
    offer_weak_bosons(library, card);
  for (int i = 0; i < card->loops.n_parameters; i++) {
    fks_loop_parameter parameter = card->loops.parameters[i];
    int status = set_parameter(library, parameter);
    if (status != SUCCESS)
      return fks_fail(error, FKSJET_BAD_INPUT, "the provider %s the parameter '%s'",
                      status == IGNORED ? "does not know" : "refuses", parameter.name);
  }
  return FKSJET_OK;
}

const char *fks_blha_describe_parameters(const fks_card *card, fks_arena *arena) {
  weak_bosons bosons = has_lepton_current(card) ? weak_bosons_of(card) : (weak_bosons){0};
  const char *text = fks_arena_printf(arena, "%d %a %a %a %a", card->couplings.flavours, card->sqrt_s,
                                      bosons.z_mass, bosons.z_width, bosons.sin2_theta_w);
  for (int i = 0; text && i < card->loops.n_parameters; i++) {
    fks_loop_parameter parameter = card->loops.parameters[i];
    text = fks_arena_printf(arena, "%s %s %a %a", text, parameter.name, parameter.real, parameter.imaginary);
  }
  return text;
}

fks_blha_result fks_blha_evaluate(const fks_blha_library *library, const fks_blha_process *process,
                                  const fks_blha_point *point) {
  enum { ROOM = 256 }; /* four are the accord's, but a provider may clear a longer array */
  fks_blha_result sum = {0};
  for (int i = 0; i < process->n_labels; i++) {
    fks_blha_point copy = *point;
    double result[ROOM] = {0}, accuracy = 0;
    pthread_mutex_lock(&provider_lock);
    library->evaluate(&process->labels[i], (double *)copy.p, &copy.mu, result, &accuracy);
    pthread_mutex_unlock(&provider_lock);
    sum.double_pole += result[0];
    sum.single_pole += result[1];
    sum.finite += result[2];
    sum.born += result[3];
    sum.accuracy = fmax(sum.accuracy, isnan(accuracy) ? INFINITY : accuracy);
  }
  return sum;
}
