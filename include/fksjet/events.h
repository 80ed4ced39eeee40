/* Events for your own analysis: the parton momenta and weights of a run, in batches. docs/events.md is the
 * manual.
 *
 * Normalisation. The cross section in pb of any selection is the sum of its events' weights, divided by the
 * number of points that the run tried. That number is known at the end, and `end` is given it.
 *
 * Groups. A point gives one event, or a real emission and its counter-event, whose weights cancel in part.
 * At NNLO their projection on one parton follows. Add up a group's weights in each bin before squaring
 * anything.
 *
 * Preselection. Only events that enter some histogram of the card have a weight, and only they come here.
 * Flavours are summed, so partons have none. */
#ifndef FKSJET_EVENTS_H
#define FKSJET_EVENTS_H

#include "fksjet/fksjet.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Rises when a struct below grows at its end. A handler of an earlier version is still taken. */
enum { FKSJET_EVENTS_VERSION = 2 };

/* What holds for a whole run. It and its arrays last as long as the run. */
typedef struct {
  int max_partons; /* the card's jets, and one more for each order above LO */
  int n_weights;
  const char *const *weight_names; /* "Default", then the variations, such as "MUR2_MUF1" */
  int n_terms, n_replicas;
  const char *const *term_names;
  const char *const *term_components; /* "total" or, with a photon, "pointlike", "hadronic" and so on */
  int beam_ids[2];                    /* PDG codes; 0 for a hadron that is known only by its PDF */
  double beam_energies[2];            /* beams are massless, and the first moves along +z */
  uint64_t seed;
  bool independent;   /* the points are pseudo-random, not Sobol points */
  const char *folder; /* of the run's output, or NULL */
  int n_options;      /* a plug-in's, from the card */
  const char *const *option_names, *const *option_values;

  /* From version 2. */
  int max_group;             /* the most events that a group may have: 2, or 3 at NNLO */
  const int *term_orders;    /* the lowest order that has each term: 0 for LO, 1 for NLO, 2 for NNLO */
  int n_colourless;          /* the photons, or the lepton and the antilepton of a W or Z; 0 in DIS */
  const int *colourless_ids; /* their PDG codes */
  int scattered_ids[2];      /* as beam_ids, but the neutrino's where a charged current makes one */
  bool
      polarised[2]; /* by `spin`: a weight is half the difference of that beam's helicities, not their mean */
  int n_notes;
  const char *const *notes; /* sentences on what the weights mean, as the headers of the files have them */
} fksjet_event_info;

/* Whole groups. Arrays are contiguous, of the shape in brackets with n for n_events, and last for the call.
 * A momentum is E, px, py, pz in GeV. */
typedef struct {
  size_t n_events, n_groups;
  const int64_t *group_start; /* [n_groups + 1]: group g is the events from this [g] to before [g + 1] */

  /* [n] each, and the same within a group. */
  const int64_t *group;   /* its number, which runs with other seeds do not repeat */
  const int32_t *term;    /* the variance of a result is the sum over the terms of the */
  const int32_t *replica; /* variance of the mean of their n_replicas independent replicas */
  const uint8_t *is_lo;   /* 1 in a Born term: these events alone give the LO result */

  const double *weights;    /* [n][n_weights], at the card's scale */
  const int32_t *n_partons; /* [n] */
  const double *partons;    /* [n][max_partons][4] in the laboratory; zeros beyond n_partons */
  const double *scales;     /* [n][2]: mu_R and mu_F */
  const double *x;          /* [n][2]: the share of each hadron or photon that collides; 1 for a lepton */
  const double *y_photon;   /* [n][2]: the photon's share of each beam; 1 without a flux */
  /* [n][2][4] in the laboratory, by beam: the scattered lepton of DIS, or the lepton, proton or nucleus that
   * a flux's photon leaves behind, which goes on along the beam. Zeros for any other beam. */
  const double *scattered;

  /* NULL but in DIS. In the Breit frame the hadron keeps its direction. */
  const double *dis;           /* [n][3]: Q^2, x_Bj, y_Bj */
  const double *breit_partons; /* [n][max_partons][4] */
  const double *breit_to_lab;  /* [n][4][4]: lab[j] is the sum over i of breit[i] times this [i][j] */

  /* From version 2. */
  const double *colourless; /* [n][n_colourless][4] in the laboratory. Photons are in no order */
} fksjet_event_batch;

/* All calls are made on the thread that integrates, in an order that no number of threads changes. Only
 * `batch` is required. A function that fails writes error->message and returns its status, and the run
 * fails with them. */
typedef struct {
  int version;      /* FKSJET_EVENTS_VERSION */
  bool independent; /* asks for pseudo-random points, whose error is the root of the summed squares */
  void *user;       /* the first argument of each call; `begin` may replace it */
  fksjet_status (*begin)(void **user, const fksjet_event_info *info, fksjet_error *error);
  /* Setting *stop ends the run with a valid result. The batches that complete it still follow. */
  fksjet_status (*batch)(void *user, const fksjet_event_batch *batch, bool *stop, fksjet_error *error);
  /* After the last batch. `points` is what the sums of weights are to be divided by. */
  fksjet_status (*end)(void *user, uint64_t points, fksjet_error *error);
  /* When the run is freed, after a failure too, if `begin` did not fail. */
  void (*release)(void *user);
  /* For checkpoints; a run cannot be resumed without these two. `save` shows bytes that stay yours, and
   * `restore` is given them between `begin` and the first batch. */
  fksjet_status (*save)(void *user, const void **bytes, size_t *size, fksjet_error *error);
  fksjet_status (*restore)(void *user, const void *bytes, size_t size, fksjet_error *error);
} fksjet_event_handler;

/* Before fksjet_run_integrate. The handler is copied, and replaces an earlier one. */
fksjet_status fksjet_run_set_event_handler(fksjet_run *run, const fksjet_event_handler *handler,
                                           fksjet_error *error);

/* A plug-in is a shared library that defines this. It need not link to fksjet. */
extern const fksjet_event_handler fksjet_plugin;

#ifdef __cplusplus
}
#endif

#endif
