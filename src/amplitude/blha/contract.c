#include "amplitude/blha/contract.h"

#include <limits.h>
#include <string.h>

#include "base/number.h"
#include "base/words.h"

enum { UNSTATED = -1, MAX_QUOTED = 300 };

/* What is still to be read of a part of a line. */
typedef struct {
  const char *at, *end;
} span;

typedef struct {
  int number;
  span text;
} line;

/* A setting holds for the processes after it. */
typedef struct {
  const char *name;
  fks_blha_process *processes;
  fksjet_error *error;
  bool answered, loop, qcd_correction;
  int qcd_power, qed_power;
  line foreign_scheme; /* number 0 for none */
} contract;

static bool is_blank(char c) {
  return (unsigned char)c <= ' ';
}

static bool is_empty(span *s) {
  while (s->at < s->end && is_blank(*s->at))
    s->at++;
  return s->at == s->end;
}

/* Each of these passes over blanks and what it finds, or leaves all but the blanks unread. */
static bool take_prefix(span *s, const char *prefix) {
  const char *rest = is_empty(s) ? NULL : fks_after_prefix(s->at, prefix);
  if (!rest || rest > s->end)
    return false;
  s->at = rest;
  return true;
}

static bool take_word(span *s, const char *word) {
  span rest = *s;
  if (!take_prefix(&rest, word) || (rest.at < rest.end && fks_is_letter(*rest.at)))
    return false;
  *s = rest;
  return true;
}

static bool take_integer(span *s, int *value) {
  if (is_empty(s))
    return false;
  const char *digits = s->at + (*s->at == '-' || *s->at == '+'), *at = digits;
  long long size = 0;
  for (; at < s->end && fks_is_digit(*at) && size <= INT_MAX; at++)
    size = 10 * size + (*at - '0');
  if (at == digits || size > INT_MAX)
    return false;
  *value = (int)(*s->at == '-' ? -size : size);
  s->at = at;
  return true;
}

static fksjet_status refuse(const contract *c, line quoted, const char *cause, const char *advice) {
  span text = quoted.text;
  while (!is_empty(&text) && is_blank(text.end[-1]))
    text.end--;
  int length = text.end - text.at < MAX_QUOTED ? (int)(text.end - text.at) : MAX_QUOTED;
  return fks_fail(c->error, FKSJET_BAD_INPUT, "%s, line %d: %s: \"%.*s\"%s", c->name, quoted.number, cause,
                  length, text.at, advice);
}

static fksjet_status read_setting(contract *c, line whole, span request, span answer) {
  if (!take_word(&answer, "OK"))
    return refuse(c, whole, "the provider refuses a setting", "; order_lines can replace it");
  if (take_word(&request, "AmplitudeType")) {
    c->loop = take_word(&request, "Loop");
  } else if (take_word(&request, "CorrectionType")) {
    c->qcd_correction = take_word(&request, "QCD");
  } else if (take_word(&request, "IRregularisation") || take_word(&request, "IRregularization")) {
    bool ours = take_word(&request, "CDR") || take_word(&request, "tHV") || take_word(&request, "HV");
    c->foreign_scheme = ours ? (line){0} : whole;
  } else if (take_word(&request, "CouplingPower")) {
    if (take_word(&request, "QCD"))
      take_integer(&request, &c->qcd_power);
    else if (take_word(&request, "QED"))
      take_integer(&request, &c->qed_power);
  }
  return FKSJET_OK;
}

/* False for a process of a kind that is never ordered. */
static bool read_legs(span request, fks_blha_legs *legs) {
  if (!take_integer(&request, &legs->pdg[0]) || !take_integer(&request, &legs->pdg[1]) ||
      !take_prefix(&request, "->"))
    return false;
  legs->count = 2;
  while (legs->count < FKS_BLHA_MAX_LEGS && take_integer(&request, &legs->pdg[legs->count]))
    legs->count++;
  return is_empty(&request);
}

static bool read_labels(span answer, fks_blha_process *offer) {
  if (!take_integer(&answer, &offer->n_labels) || offer->n_labels < 1 ||
      offer->n_labels > FKS_BLHA_MAX_LABELS)
    return false;
  for (int i = 0; i < offer->n_labels; i++)
    if (!take_integer(&answer, &offer->labels[i]))
      return false;
  return is_empty(&answer);
}

static bool has_our_orders(const contract *c, const fks_blha_legs *legs) {
  return c->loop && c->qcd_correction &&
         (c->qcd_power == UNSTATED || c->qcd_power == fks_blha_qcd_power(legs)) &&
         (c->qed_power == UNSTATED || c->qed_power == fks_blha_qed_power(legs));
}

static fksjet_status read_process(contract *c, line whole, span request, span answer) {
  fks_blha_process offer = {0};
  if (!read_labels(answer, &offer))
    return refuse(c, whole, "the provider gives no usable labels for a process",
                  "; is that process installed or generated?");
  if (!read_legs(request, &offer.legs))
    return FKSJET_OK;
  int order[FKS_BLHA_MAX_LEGS];
  for (fks_blha_process *process = c->processes; process; process = process->next) {
    if (process->n_labels || !fks_blha_match(&process->legs, &offer.legs, order) ||
        !has_our_orders(c, &process->legs))
      continue;
    if (c->foreign_scheme.number)
      return refuse(c, c->foreign_scheme, "the scheme must be CDR or tHV",
                    "; DRED and FDH are not converted, as providers differ on their alpha_s");
    offer.next = process->next;
    *process = offer;
  }
  return FKSJET_OK;
}

static fksjet_status read_line(contract *c, line whole) {
  span request = {whole.text.at, whole.text.at + strcspn(whole.text.at, "|#\n")};
  if (*request.end != '|' || is_empty(&request))
    return FKSJET_OK;
  span answer = {request.end + 1, request.end + strcspn(request.end, "#\n")}, numbers = request;
  c->answered = true;
  int pdg;
  return take_integer(&numbers, &pdg) ? read_process(c, whole, request, answer)
                                      : read_setting(c, whole, request, answer);
}

static fksjet_status check_complete(const contract *c) {
  if (!c->answered)
    return fks_fail(c->error, FKSJET_BAD_INPUT, "%s: no line has a provider's answer, such as \"| OK\"",
                    c->name);
  const fks_blha_process *first = NULL;
  int missing = 0, all = 0;
  for (const fks_blha_process *process = c->processes; process; process = process->next, all++)
    if (!process->n_labels && missing++ == 0)
      first = process;
  if (!first)
    return FKSJET_OK;
  return fks_fail(c->error, FKSJET_BAD_INPUT,
                  "%s: lacks %d of the %d processes, first the QCD loop of %s with CouplingPower QCD %d",
                  c->name, missing, all, fks_blha_name_of(&first->legs).text,
                  fks_blha_qcd_power(&first->legs));
}

fksjet_status fks_blha_read_contract(const char *text, const char *name, fks_blha_process *processes,
                                     fksjet_error *error) {
  contract c = {.name = name,
                .processes = processes,
                .error = error,
                .loop = true,
                .qcd_correction = true,
                .qcd_power = UNSTATED,
                .qed_power = UNSTATED};
  for (fks_blha_process *process = processes; process; process = process->next)
    process->n_labels = 0;
  for (int number = 1; *text; number++) {
    const char *end = text + strcspn(text, "\n");
    FKS_TRY(read_line(&c, (line){number, {text, end}}));
    text = *end ? end + 1 : end;
  }
  return check_complete(&c);
}
