#include "card/describe.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "card/spin.h"

bool fks_process_has_component(const fks_process_card *process, const char *name) {
  for (int c = 0; c < process->n_components; c++)
    if (!strcmp(process->components[c].name, name))
      return true;
  return false;
}

const char *fks_collision_in_words(const fks_card *card) {
  static const char *const words[] = {
      [FKS_COLLISION_DIS] = "deep-inelastic scattering", [FKS_COLLISION_ANNIHILATION] = "annihilation"};
  return words[card->collision];
}

const char *fks_exchange_in_words(const fks_card *card, const fks_process_card *process) {
  if (card->collision == FKS_COLLISION_PARTONS)
    return NULL;
  return process->w_exchange ? "a W" : process->z_exchange ? "a photon or a Z" : "a photon";
}

__attribute__((format(printf, 2, 3))) static void append(fks_process_name *name, const char *format, ...) {
  size_t length = strlen(name->text);
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(name->text + length, sizeof name->text - length, format, arguments);
  va_end(arguments);
}

typedef struct {
  bool components, q2, y, exchange, mass, spin, per, directions, gap;
} differences;

static differences among_processes(const fks_card *card) {
  const fks_process_card *first = card->processes[0];
  differences found = {0};
  for (int k = 1; k < card->n_processes; k++) {
    const fks_process_card *other = card->processes[k];
    found.components |= other->n_components != first->n_components;
    for (int c = 0; c < other->n_components; c++)
      found.components |= !fks_process_has_component(first, other->components[c].name);
    found.q2 |= other->q2_min != first->q2_min || other->q2_max != first->q2_max;
    found.y |= other->y_min != first->y_min || other->y_max != first->y_max;
    found.exchange |= card->collision != FKS_COLLISION_PARTONS &&
                      (other->z_exchange != first->z_exchange || other->w_exchange != first->w_exchange);
    found.per |= other->per_nucleus != first->per_nucleus;
    found.directions |= other->both_directions != first->both_directions;
    found.gap |= other->gap.pointlike != first->gap.pointlike || other->gap.hadronic != first->gap.hadronic;
    found.spin |= other->polarised != first->polarised;
    found.mass |= other->mass_min != first->mass_min || other->mass_max != first->mass_max;
  }
  return found;
}

fks_process_name fks_name_own_components(const fks_card *card, const fks_process_card *process) {
  fks_process_name name = {""};
  if (!among_processes(card).components)
    return name;
  for (int c = 0; c < process->n_components; c++)
    if (!c || strcmp(process->components[c].name, process->components[c - 1].name) != 0)
      append(&name, "%s%s", c ? " + " : "", process->components[c].name);
  return name;
}

fks_process_name fks_name_final_state(const fks_process_card *process) {
  fks_process_name name = {""};
  if (process->bosons)
    append(&name, "%s%s", fks_bosons_in_words(process->bosons), process->jets ? " + " : "");
  if (process->jets)
    append(&name, "%d jet%s", process->jets, process->jets == 1 ? "" : "s");
  return name;
}

fks_process_name fks_name_process(const fks_card *card, const fks_process_card *process) {
  differences differ = among_processes(card);
  fks_process_name name = fks_name_final_state(process);
  append(&name, " at %s", fks_names_of_order(process->order).label);
  if (differ.components)
    append(&name, ", %s", fks_name_own_components(card, process).text);
  if (differ.q2)
    append(&name, ", %g < Q^2 < %g GeV^2", process->q2_min, process->q2_max);
  if (differ.y)
    append(&name, ", %g < y < %g", process->y_min, process->y_max);
  if (differ.mass && fks_gives_leptons(process->bosons))
    append(&name, ", %g < m < %g GeV", process->mass_min, process->mass_max);
  if (differ.exchange)
    append(&name, ", through %s", fks_exchange_in_words(card, process));
  if (differ.per)
    append(&name, ", per %s", process->per_nucleus ? "nucleus" : "nucleon");
  if (differ.directions)
    append(&name, ", %s", process->both_directions ? "both directions" : "one direction");
  if (differ.gap && process->gap.pointlike == process->gap.hadronic)
    append(&name, ", gap survival %g", process->gap.hadronic);
  else if (differ.gap)
    append(&name, ", gap survival %g and %g", process->gap.pointlike, process->gap.hadronic);
  if (process->polarised || differ.spin)
    append(&name, ", spin %s", fks_name_of_spin(process));
  return name;
}
