/* HepMC3's ASCII form. An event is one vertex, from the beams to all that leaves the collision. */
#include "events/batch.h"
#include "events/format.h"

static char *header(char *at, const fks_event_source *source) {
  at = fks_put_text(at, "HepMC::Version 3.01.02\nHepMC::Asciiv3-START_EVENT_LISTING\nW ");
  for (int k = 0; k < source->info->n_weights; k++)
    at = fks_put_text(fks_put_text(at, k ? "\\|" : ""), source->info->weight_names[k]);
  at = fks_put_text(at, "\nT fksjet\\|" FKSJET_VERSION "\\|Partons at fixed order in QCD\n");
  for (int k = 0; k < source->n_notes; k++) {
    at = fks_put_text(fks_put_integer(fks_put_text(at, "A " FKS_NOTE_TAG), k + 1), " ");
    at = fks_put_text(fks_put_note(at, source->info->notes[k]), "\n");
  }
  return at;
}

static char *cross_sections(char *at, const fks_event_source *source) {
  const fks_event_totals *totals = source->totals;
  at = fks_put_text(at, "\nA 0 GenCrossSection");
  for (int k = 0; k < source->info->n_weights; k++) {
    at = fks_add_real(at, totals->values[k], FKS_MOMENTUM_DIGITS);
    at = fks_add_real(at, totals->errors[k], FKS_ERROR_DIGITS);
    if (k == 0)
      at = fks_add_integer(fks_add_integer(at, (int64_t)totals->groups), (int64_t)totals->points);
  }
  return at;
}

static char *put_particle(char *at, int number, const fks_particle *particle, bool is_beam) {
  at = fks_add_integer(fks_put_text(at, "\nP"), number);
  at = fks_add_integer(fks_add_integer(at, is_beam ? 0 : -1), particle->id);
  return fks_add_integer(fks_add_momentum(at, particle), is_beam ? 4 : 1);
}

static char *put_attributes(char *at, const fks_event_source *source, size_t event) {
  const char *component = fks_component_of(source, event);
  at = fks_put_text(at, source->cross_sections);
  if (component)
    at = fks_put_text(fks_put_text(at, "\nA 0 component "), component);
  at = fks_add_integer(fks_put_text(at, "\nA 0 lo"), source->batch->is_lo[event]);
  if (fks_is_of_nnlo(source, event))
    at = fks_put_text(at, "\nA 0 nnlo 1");
  at = fks_add_integer(fks_put_text(at, "\nA 0 replica"), source->batch->replica[event]);
  return fks_add_integer(fks_put_text(at, "\nA 0 term"), source->batch->term[event]);
}

static char *put_event(char *at, const fks_event_source *source, size_t event, int64_t number) {
  const fksjet_event_info *info = source->info;
  fks_particle outgoing[FKS_MAX_OUTGOING];
  int count = fks_list_outgoing(source, event, (const bool[]){true, true}, outgoing);
  at = fks_add_integer(fks_put_text(at, "E"), number);
  at = fks_add_integer(fks_put_text(at, " 1"), 2 + count);
  at = fks_put_text(at, "\nU GEV MM\nW");
  for (int k = 0; k < info->n_weights; k++)
    at = fks_add_real(at, source->batch->weights[event * info->n_weights + k], FKS_EXACT_DIGITS);
  at = put_attributes(at, source, event);
  for (int side = 0; side < 2; side++) {
    fks_particle beam = fks_along_beam(info, side, fks_beam_id(info, side), 1);
    at = put_particle(at, 1 + side, &beam, true);
  }
  at = fks_put_text(at, "\nV -1 0 [1,2]");
  for (int i = 0; i < count; i++)
    at = put_particle(at, 3 + i, &outgoing[i], false);
  return fks_put_text(at, "\n");
}

/* A group is a run of events with one number, which readers keep in an int. */
static char *group(char *at, const fks_event_source *source, size_t first, size_t end, uint64_t serial) {
  for (size_t event = first; event < end; event++)
    at = put_event(at, source, event, fks_group_number(source->info->seed, serial, 31));
  return at;
}

const fks_event_format fks_hepmc3_format = {"hepmc", "HepMC::Asciiv3-END_EVENT_LISTING\n", header,
                                            cross_sections, group};
