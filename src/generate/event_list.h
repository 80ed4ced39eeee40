/* The events of one block, on their way from a drawn point to the file. */
#pragma once

#include <stdint.h>

#include "generate/namings.h"

enum { FKS_FRAME_NUMBERS = 12 };

/* One lane of an fks_point. */
typedef struct {
  double log_x[2], p[FKS_MAX_MOMENTA][4];
} fks_plain_point;

/* A source is Bbar, or the remnant of one sector. */
enum { FKS_BBAR_SOURCE, FKS_MOST_SOURCES = 4 };

typedef struct {
  int source;
  int kind; /* its Born's subprocess, or a remnant's real one */
  int next; /* in a chain; -1 at the end */
  int copy; /* 0 for the first event of its point */
  const fks_naming *naming;
  uint64_t folding, random; /* the seed of its Bbar, and the state of all later choices */
  /* First, how far its point was above the bound, and at least 1. Then times its true weight over the
   * guide's, and in the end in pb. */
  double weight;
  double suppression;
  double log_mu_r2, log_mu_f2;
  double log_born_hardness2;
  double frame[FKS_FRAME_NUMBERS];
  fks_plain_point born, real;
  double tree, boost[2]; /* for the emission: the squared Born, and what each beam's envelope is scaled by */

  bool emitted;
  double log_hardness2;
  fks_flavours flavours; /* of the subprocess so far; in the end the event's own */
  int flows;             /* that subprocess's list of colour flows */
  int colour[FKS_MAX_LEGS], anticolour[FKS_MAX_LEGS];
  double lab[FKS_MAX_MOMENTA][4];
} fks_matched_event;

/* Starts as {0}. */
typedef struct {
  int count, capacity;
  fks_matched_event *items;
} fks_event_list;

/* Its members are not set. NULL without memory. */
fks_matched_event *fks_append_event(fks_event_list *list);

void fks_release_events(fks_event_list *list);

typedef enum { FKS_BY_KIND, FKS_BY_FLOWS } fks_chain_key;

/* Links the events that have the same key, so that packs can be made of them. */
void fks_chain_events(const fks_event_list *list, fks_chain_key key, int n_keys, int *heads);

/* Takes up to `most` events from a chain, and repeats the last in the other places. Returns how many. */
int fks_take_events(const fks_event_list *list, int *head, int most, fks_matched_event **events);
