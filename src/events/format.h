/* What an event format has to supply. Each function writes text as those of digits.h do. */
#pragma once

#include "base/particles.h"
#include "card/events.h"
#include "events/digits.h"
#include "events/totals.h"

typedef struct {
  const fksjet_event_info *info;
  const fks_event_totals *totals;
  const char *cross_sections; /* from the format's function of that name */
  const fksjet_event_batch *batch;
  int n_notes; /* those of `info` that the header has */
} fks_event_source;

/* What a byte of a note may grow to in a header, and what a note takes beside its text. */
enum { FKS_ROOM_OF_NOTE_BYTE = 5, FKS_ROOM_OF_NOTE = 32 };

/* What a header has before each note. */
#define FKS_NOTE_TAG "fksjet_note"

/* None writes more than a few kilobytes, the notes, and for each weight its name thrice and a few numbers. */
typedef struct {
  const char *extension, *footer;
  /* Its length may not depend on the totals, since it is written again once they are known. */
  char *(*header)(char *at, const fks_event_source *source);
  /* What all events of a batch repeat; NULL for nothing. */
  char *(*cross_sections)(char *at, const fks_event_source *source);
  /* `serial` counts the groups of the run. */
  char *(*group)(char *at, const fks_event_source *source, size_t first, size_t end, uint64_t serial);
} fks_event_format;

extern const fks_event_format fks_hepmc3_format, fks_lhef_format;

/* In the card's order. */
extern const fks_event_format *const fks_event_formats[FKS_EVENT_FORMATS];

typedef struct {
  int id;
  double p[4];
} fks_particle;

enum {
  FKS_MAX_OUTGOING = FKS_MAX_PARTONS + FKS_MAX_COLOURLESS + 4,
  FKS_REMNANT = 82 /* of the codes that the PDG leaves to generators */
};

/* With a `share` of the beam's momentum. */
fks_particle fks_along_beam(const fksjet_event_info *info, int side, int id, double share);

/* Readers want a code for every beam, and one that has none is called a proton. */
int fks_beam_id(const fksjet_event_info *info, int side);

/* The partons, all called gluons, the leptons or photons, what each beam scatters into, and its remnant if
 * that is `wanted`. Returns their number. */
int fks_list_outgoing(const fks_event_source *source, size_t event, const bool wanted[2],
                      fks_particle particles[FKS_MAX_OUTGOING]);

/* As both formats have it: px, py, pz, E and the mass. */
char *fks_add_momentum(char *at, const fks_particle *particle);

/* On one line, and with what would be markup in XML or an escape in HepMC3 as XML's entities. */
char *fks_put_note(char *at, const char *note);

static inline bool fks_is_of_nnlo(const fks_event_source *source, size_t event) {
  return source->info->term_orders[source->batch->term[event]] == FKS_NNLO;
}

/* The event's component, or NULL if the run has just the one. */
const char *fks_component_of(const fks_event_source *source, size_t event);
