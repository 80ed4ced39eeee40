#include "events/info.h"

#include "beam/remarks.h"

/* A card with events has just the one. */
static const fks_calculator *calculator_of(const fks_run_description *run) {
  return &run->generator->calculators[0];
}

static bool name_weights(fksjet_event_info *info, const fks_variations *variations, fks_arena *arena) {
  const char **names = fks_new(arena, const char *, 1 + variations->count);
  if (!names)
    return false;
  names[0] = "Default";
  for (int k = 0; k < variations->count; k++)
    names[1 + k] = variations->items[k].name;
  info->n_weights = 1 + variations->count;
  info->weight_names = names;
  return true;
}

static bool describe_terms(fksjet_event_info *info, const fks_integrand_summary *summary, fks_arena *arena) {
  const char **names = fks_new(arena, const char *, summary->n_terms),
             **components = fks_new(arena, const char *, summary->n_terms);
  int *orders = fks_new(arena, int, summary->n_terms);
  if (!names || !components || !orders)
    return false;
  for (int t = 0; t < summary->n_terms; t++) {
    orders[t] = (int)summary->terms[t].order;
    names[t] = summary->terms[t].name;
    components[t] = summary->terms[t].process->name;
  }
  info->n_terms = summary->n_terms;
  info->term_names = names;
  info->term_orders = orders;
  info->term_components = components;
  return true;
}

/* The components of a calculation differ in their incoming legs alone. */
static bool describe_legs(fksjet_event_info *info, const fks_process *process, fks_arena *arena) {
  const fks_legs *legs = &process->legs;
  int *ids = fks_new(arena, int, FKS_MAX_COLOURLESS);
  if (!ids)
    return false;
  FKS_FOR_EACH_LEG (leg, legs->colourless & legs->recoiling)
    ids[info->n_colourless++] = legs->at[leg].pdg;
  info->colourless_ids = ids;
  for (int side = 0; side < 2; side++) {
    info->scattered_ids[side] = info->beam_ids[side];
    info->polarised[side] = legs->at[side].polarised;
  }
  if (process->map == FKS_MAP_DIS)
    info->scattered_ids[!fks_hadron_side(process)] = legs->at[legs->count - 1].pdg;
  return true;
}

static const char *isolation_note(const fks_isolation_card *isolation, fks_arena *arena) {
  const char *fixed = isolation->fixed_r == 0
                          ? ""
                          : fks_arena_printf(arena, ", and a fixed cone with r = %g and et_max = %s",
                                             isolation->fixed_r, isolation->et_max.text);
  return fixed ? fks_arena_printf(arena,
                                  "The photons of every event are isolated, by a smooth cone with r = %g, "
                                  "epsilon = %g and n = %g%s. "
                                  "An analysis may add a stricter isolation, and cannot undo this one.",
                                  isolation->r, isolation->epsilon, isolation->n, fixed)
               : NULL;
}

/* Those of the beams, and then what only a reader of events has to know. */
static bool write_notes(fksjet_event_info *info, const fks_run_description *run, fks_arena *arena) {
  enum { MOST_OWN_NOTES = 4 };
  const fks_card *card = run->generator->card;
  fks_beam_remarks remarks = fks_beams_remarks(&run->generator->beams.nominal);
  const char **notes = fks_new(arena, const char *, remarks.n_notes + MOST_OWN_NOTES);
  if (!notes)
    return false;
  for (int k = 0; k < remarks.n_notes; k++)
    notes[info->n_notes++] = remarks.notes[k];
  if (info->n_colourless && info->colourless_ids[0] == FKS_PHOTON)
    notes[info->n_notes++] = isolation_note(&card->isolation, arena);
  if (info->polarised[0] || info->polarised[1])
    notes[info->n_notes++] = "The weights are those of that difference of helicities, and their sum is no "
                             "unpolarised cross section.";
  if (calculator_of(run)->calculation->order == FKS_NNLO)
    notes[info->n_notes++] = "The order alpha_s^2 is by projection to Born: a group of two or three partons "
                             "ends in an event of one parton, with the same lepton and minus their weights.";
  if (run->n_ranks > 1)
    notes[info->n_notes++] =
        fks_arena_printf(arena,
                         "These are the events of rank %d of %d, with their own cross section and points. "
                         "For the run's, add the weights and the points of all ranks.",
                         run->rank, run->n_ranks);
  info->notes = notes;
  for (int k = 0; k < info->n_notes; k++)
    if (!notes[k])
      return false;
  return true;
}

bool fks_event_info_init(fksjet_event_info *info, const fks_run_description *run,
                         const fks_events_card *events, fks_arena *arena) {
  const fks_card *card = run->generator->card;
  const fks_calculation *calculation = calculator_of(run)->calculation;
  *info = (fksjet_event_info){.max_partons = fks_count_jets(calculation) + (int)calculation->order,
                              .max_group = calculation->order == FKS_NNLO ? 3 : 2,
                              .n_replicas = FKS_REPLICAS,
                              .beam_ids = {card->beams[0].pdg, card->beams[1].pdg},
                              .beam_energies = {card->beams[0].energy, card->beams[1].energy},
                              .seed = card->run.seed,
                              .folder = run->folder->path,
                              .n_options = events->n_options,
                              .option_names = events->option_names,
                              .option_values = events->option_values};
  return name_weights(info, &calculator_of(run)->beams->variations, arena) &&
         describe_terms(info, &calculator_of(run)->summary, arena) &&
         describe_legs(info, &calculation->processes[0], arena) && write_notes(info, run, arena);
}
