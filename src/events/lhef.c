/* Les Houches events, version 3 (arXiv:1405.1067). Each tag has a line of its own, as some readers need. */
#include "events/format.h"

static char *declare_weights(char *at, const fksjet_event_info *info) {
  at = fks_put_text(at, "<initrwgt>\n<weightgroup name=\"variations\" combine=\"none\">\n");
  for (int k = 1; k < info->n_weights; k++) {
    at = fks_put_text(fks_put_text(at, "<weight id=\""), info->weight_names[k]);
    at = fks_put_text(fks_put_text(fks_put_text(at, "\">"), info->weight_names[k]), "</weight>\n");
  }
  return fks_put_text(at, "</weightgroup>\n</initrwgt>\n");
}

static char *put_attribute(char *at, const char *opening, int64_t value) {
  return fks_put_text(fks_put_integer(fks_put_text(at, opening), value), "\"");
}

/* Blanks give these two lines the same length whatever their numbers. */
static char *put_totals(char *at, const fks_event_totals *totals) {
  enum { LENGTH = 200 };
  char *end = at + LENGTH;
  at = fks_put_real(at, totals->values[0], FKS_MOMENTUM_DIGITS);
  at = fks_put_text(fks_add_real(at, totals->errors[0], FKS_ERROR_DIGITS), " 1 1\n<xsecinfo");
  at = put_attribute(at, " neve=\"", (int64_t)totals->groups);
  at = put_attribute(at, " ntries=\"", (int64_t)totals->points);
  at = fks_put_real(fks_put_text(at, " totxsec=\""), totals->values[0], FKS_MOMENTUM_DIGITS);
  at = fks_put_text(at, "\" negweights=\"yes\" varweights=\"yes\"/>");
  memset(at, ' ', (size_t)(end - at));
  return end;
}

static char *header(char *at, const fks_event_source *source) {
  const fksjet_event_info *info = source->info;
  at = fks_put_text(at, "<LesHouchesEvents version=\"3.0\">\n<header>\n");
  for (int k = 0; k < source->n_notes; k++)
    at = fks_put_text(fks_put_note(fks_put_text(at, "<" FKS_NOTE_TAG ">\n"), source->info->notes[k]),
                      "\n</" FKS_NOTE_TAG ">\n");
  if (info->n_weights > 1)
    at = declare_weights(at, info);
  at = fks_put_text(at, "</header>\n<init>\n");
  at = fks_add_integer(fks_put_integer(at, fks_beam_id(info, 0)), fks_beam_id(info, 1));
  for (int side = 0; side < 2; side++)
    at = fks_add_real(at, info->beam_energies[side], FKS_MOMENTUM_DIGITS);
  at = put_totals(fks_put_text(at, " -1 -1 -1 -1 -4 1\n"), source->totals);
  /* HepMC3 looks for the names here, and pylhe in the header. */
  for (int k = 1; k < info->n_weights; k++)
    at = fks_put_text(fks_put_text(fks_put_text(at, "\n<weightinfo name=\""), info->weight_names[k]), "\"/>");
  return fks_put_text(at, "\n<generator name=\"fksjet\" version=\"" FKSJET_VERSION
                          "\">fixed order</generator>\n</init>\n");
}

/* Without colours, lifetime or spin. */
static char *put_particle(char *at, const fks_particle *particle, bool incoming) {
  at = fks_put_text(fks_put_integer(at, particle->id), incoming ? " -1 0 0 0 0" : " 1 1 2 0 0");
  return fks_put_text(fks_add_momentum(at, particle), " 0 9\n");
}

static char *put_particles(char *at, const fks_event_source *source, size_t event, const bool whole[2],
                           const fks_particle *outgoing, int count) {
  for (int side = 0; side < 2; side++) {
    double x = source->batch->x[2 * event + side];
    fks_particle incoming = fks_along_beam(
        source->info, side, whole[side] ? fks_beam_id(source->info, side) : FKS_GLUON, whole[side] ? 1 : x);
    at = put_particle(at, &incoming, true);
  }
  for (int i = 0; i < count; i++)
    at = put_particle(at, &outgoing[i], false);
  return at;
}

static char *open_event(char *at, const fks_event_source *source, size_t event) {
  const fksjet_event_batch *batch = source->batch;
  const char *component = fks_component_of(source, event);
  at = put_attribute(at, "<event group=\"", batch->group[event]);
  at = put_attribute(at, " term=\"", batch->term[event]);
  at = put_attribute(at, " replica=\"", batch->replica[event]);
  at = put_attribute(at, " lo=\"", batch->is_lo[event]);
  if (fks_is_of_nnlo(source, event))
    at = fks_put_text(at, " nnlo=\"1\"");
  if (component)
    at = fks_put_text(fks_put_text(fks_put_text(at, " component=\""), component), "\"");
  return fks_put_text(at, ">\n");
}

static char *put_variations(char *at, const fksjet_event_info *info, const double *weights) {
  at = fks_put_text(at, "<rwgt>\n");
  for (int k = 1; k < info->n_weights; k++) {
    at = fks_put_text(fks_put_text(fks_put_text(at, "<wgt id=\""), info->weight_names[k]), "\">");
    at = fks_put_text(fks_put_real(at, weights[k], FKS_EXACT_DIGITS), "</wgt>\n");
  }
  return fks_put_text(at, "</rwgt>\n");
}

/* A hadron or a resolved photon comes in as its parton. Any other beam comes in whole, so that what it
 * scatters into can go out. */
static char *put_event(char *at, const fks_event_source *source, size_t event) {
  const fksjet_event_batch *batch = source->batch;
  const double *weights = batch->weights + event * source->info->n_weights;
  bool whole[2];
  for (int side = 0; side < 2; side++)
    whole[side] = batch->x[2 * event + side] == 1 || batch->y_photon[2 * event + side] < 1;
  fks_particle outgoing[FKS_MAX_OUTGOING];
  int count = fks_list_outgoing(source, event, whole, outgoing);
  at = fks_put_text(fks_put_integer(open_event(at, source, event), 2 + count), " 1");
  at = fks_add_real(at, weights[0], FKS_EXACT_DIGITS);
  at = fks_put_text(fks_add_real(at, batch->scales[2 * event + 1], FKS_MOMENTUM_DIGITS), " -1 -1\n");
  at = put_particles(at, source, event, whole, outgoing, count);
  if (source->info->n_weights > 1)
    at = put_variations(at, source->info, weights);
  return fks_put_text(at, "</event>\n");
}

static char *group(char *at, const fks_event_source *source, size_t first, size_t end, uint64_t serial) {
  (void)serial;
  if (end == first + 1)
    return put_event(at, source, first);
  at = put_attribute(at, "<eventgroup nreal=\"1\" ncounter=\"", (int64_t)(end - first - 1));
  at = fks_put_text(at, ">\n");
  for (size_t event = first; event < end; event++)
    at = put_event(at, source, event);
  return fks_put_text(at, "</eventgroup>\n");
}

const fks_event_format fks_lhef_format = {"lhe", "</LesHouchesEvents>\n", header, NULL, group};
