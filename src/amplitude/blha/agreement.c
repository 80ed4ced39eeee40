#include "amplitude/blha/agreement.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "amplitude/blha/contract.h"
#include "amplitude/blha/order.h"
#include "amplitude/blha/tenancy.h"
#include "base/text.h"

static const char ANSWER[] = "the provider's answer";

typedef struct {
  const fks_card *card;
  fks_arena *arena;
  fks_blha_process *processes;
  const char *order_text, *start_text;    /* the second is for OLP_Start: the contract, or else the order */
  const char *library, *contract, *order; /* paths; the last two may be NULL */
  fksjet_error *error;
} agreement;

/* The loader searches for a name without a slash, and never in the working folder. */
static const char *find_library(const fks_card *card, fks_arena *arena) {
  const char *name = card->loops.library, *path = fks_card_path(card, name, arena);
  if (!path || strchr(name, '/'))
    return path;
  return access(path, F_OK) != 0 ? name : strchr(path, '/') ? path : fks_arena_printf(arena, "./%s", path);
}

static const char *order_beside(const char *contract, fks_arena *arena) {
  const char *dot = strrchr(contract, '.');
  bool replace = dot && !strchr(dot, '/') && strcmp(dot, ".olp") != 0;
  return fks_arena_printf(arena, "%.*s.olp", (int)(replace ? (size_t)(dot - contract) : strlen(contract)),
                          contract);
}

static bool find_paths(agreement *a, const fks_card *card) {
  const fks_loops_card *loops = &card->loops;
  if (loops->contract && !(a->contract = fks_card_path(card, loops->contract, a->arena)))
    return false;
  if (loops->order || a->contract) {
    a->order =
        loops->order ? fks_card_path(card, loops->order, a->arena) : order_beside(a->contract, a->arena);
    if (!a->order)
      return false;
  }
  a->library = find_library(card, a->arena);
  return a->library != NULL;
}

/* Makes a file whose name completes the XXXXXX of `path`. Returns errno, or 0. */
static int write_new_file(char *path, const char *text, mode_t mode) {
  int descriptor = mkstemp(path);
  if (descriptor < 0)
    return errno;
  int failure = dprintf(descriptor, "%s", text) < 0 ? errno : 0;
  fchmod(descriptor, mode);
  if (close(descriptor) != 0 && !failure)
    failure = errno;
  if (failure)
    unlink(path);
  return failure;
}

/* By renaming, so that runs which share the file each see it whole. */
static fksjet_status save_order(const agreement *a) {
  fks_decoded_text old;
  fksjet_error unread;
  if (access(a->order, F_OK) == 0) {
    if (fks_read_text_file(a->order, FKS_BLHA_MAX_CONTRACT_BYTES, a->arena, &old, &unread) != FKSJET_OK ||
        strncmp(old.text, FKS_BLHA_ORDER_HEADING, strlen(FKS_BLHA_ORDER_HEADING)) != 0 ||
        strchr(old.text, '|'))
      return fks_fail(a->error, FKSJET_BAD_INPUT,
                      "the order would replace %s, which is not an order of fksjet's; move it, or give "
                      "another name as loops.order",
                      a->order);
    if (strcmp(old.text, a->order_text) == 0)
      return FKSJET_OK;
  }
  char *temporary = fks_arena_printf(a->arena, "%s.XXXXXX", a->order);
  if (!temporary)
    return fks_out_of_memory(a->error);
  int failure = write_new_file(temporary, a->order_text, 0644);
  if (!failure && rename(temporary, a->order) != 0) {
    failure = errno;
    unlink(temporary);
  }
  return failure ? fks_fail(a->error, FKSJET_BAD_INPUT, "cannot write the order %s: %s", a->order,
                            strerror(failure))
                 : FKSJET_OK;
}

static fksjet_status read_contract(const agreement *a, const char *path, const char *name, const char **text,
                                   fksjet_error *error) {
  fks_decoded_text file;
  FKS_TRY(fks_read_text_file(path, FKS_BLHA_MAX_CONTRACT_BYTES, a->arena, &file, error));
  *text = file.text;
  return fks_blha_read_contract(file.text, name, a->processes, error);
}

/* If the contract will not do, leaves the order from which to make one that will. */
static fksjet_status read_existing_contract(const agreement *a, const char **text) {
  fksjet_error cause;
  fksjet_status status = access(a->contract, F_OK) != 0 && errno == ENOENT
                             ? fks_fail(&cause, FKSJET_BAD_INPUT, "there is no contract %s yet", a->contract)
                             : read_contract(a, a->contract, a->contract, text, &cause);
  if (status != FKSJET_BAD_INPUT)
    return status == FKSJET_OK ? status : fks_fail(a->error, status, "%s", cause.message);
  if (save_order(a) != FKSJET_OK) {
    fksjet_error unsaved = *a->error;
    return fks_fail(a->error, unsaved.status, "%s, and %s", cause.message, unsaved.message);
  }
  return fks_fail(a->error, FKSJET_BAD_INPUT,
                  "%s. The order is in %s: give it to the provider's own tool, save the answer as %s, and "
                  "run again",
                  cause.message, a->order, a->contract);
}

/* OLP_Start may write to the file that it is given, so each run gives it a copy of its own. */
static fksjet_status start_on_copy(const agreement *a, const fks_blha_library *library, const char **answer) {
  const char *text = a->start_text;
  const char *folder = getenv("TMPDIR");
  folder = folder && *folder ? folder : P_tmpdir;
  char *path = fks_arena_printf(a->arena, "%s/fksjet-blha-XXXXXX", folder);
  if (!path)
    return fks_out_of_memory(a->error);
  int failure = write_new_file(path, text, 0600);
  if (failure)
    return fks_fail(a->error, FKSJET_FAILED, "cannot write a temporary file in %s (TMPDIR): %s", folder,
                    strerror(failure));
  bool started = fks_blha_call_start(library, path);
  *answer = text;
  fksjet_status status = a->contract ? FKSJET_OK : read_contract(a, path, ANSWER, answer, a->error);
  unlink(path);
  if (*answer != text && strcmp(*answer, text) == 0)
    return fks_fail(a->error, FKSJET_BAD_INPUT,
                    "%s does not answer the order in OLP_Start; if the provider makes its contract with a "
                    "tool of its own, name that file as loops.contract",
                    a->library);
  if (status != FKSJET_OK || started)
    return status;
  return fks_fail(a->error, FKSJET_BAD_INPUT, "OLP_Start of %s fails on %s", a->library,
                  a->contract ? a->contract : "the order, although it refuses no line");
}

static fksjet_status start(void *context, const fks_blha_library *library, const char **answer) {
  const agreement *a = context;
  FKS_TRY(start_on_copy(a, library, answer));
  return fks_blha_set_parameters(library, a->card, a->error);
}

static fksjet_status engage(agreement *a, fks_arena *holder, fks_blha_library *library) {
  const fks_loops_card *loops = &a->card->loops;
  const char *parameters = fks_blha_describe_parameters(a->card, a->arena), *names = "", *answer;
  for (int i = 0; names && i < loops->n_parameters; i++)
    names = fks_arena_printf(a->arena, "%s %s", names, loops->parameters[i].name);
  const char *terms = parameters ? fks_arena_printf(a->arena, "%s\n%s", parameters, a->start_text) : NULL;
  if (!terms || !names)
    return fks_out_of_memory(a->error);
  FKS_TRY(fks_blha_hold(&(fks_blha_request){a->library, terms, names, start, a}, holder, library, &answer,
                        a->error));
  return fks_blha_read_contract(answer, a->contract ? a->contract : ANSWER, a->processes, a->error);
}

static fksjet_status agree(agreement *a, fks_arena *holder, fks_blha_library *library) {
  a->start_text = a->order_text = fks_blha_order_text(&a->card->loops, a->processes, a->arena);
  if (!a->order_text || !find_paths(a, a->card))
    return fks_out_of_memory(a->error);
  if (a->contract)
    FKS_TRY(read_existing_contract(a, &a->start_text));
  else if (a->order)
    FKS_TRY(save_order(a));
  return engage(a, holder, library);
}

fksjet_status fks_blha_agree(const fks_card *card, fks_blha_process *processes, fks_arena *arena,
                             fks_blha_library *library, fksjet_error *error) {
  fks_arena scratch = {0};
  agreement a = {.card = card, .arena = &scratch, .processes = processes, .error = error};
  fksjet_status status = agree(&a, arena, library);
  fks_arena_release(&scratch);
  return status;
}
