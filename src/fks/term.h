/* The cross section is a sum of terms, each a finite integral of its own: eqs. (2.7), (2.19)
 * and (A.1). By the symmetry of the flavour sums, one sector stands for all those of its kind. */
#pragma once

#include "amplitude/amplitudes.h"
#include "fks/term_kind.h"
#include "phasespace/space.h"
#include "process/order.h"
#include "process/subprocess.h"
#include "process/subtraction.h"

/* Real subprocesses that share a channel and a kernel, and so need their Borns only as a sum. */
typedef struct {
  int channel;
  fks_splitting splitting;
  double twice_casimir; /* of the emitter; 0 unless parton i is a gluon */
  int n_borns;
  struct fks_sum_part *borns; /* their weights have the squared charge of a photon's quark */
  /* That is `factor` times this one of the group's `born_sums`. */
  int sum;
  double factor;
} fks_limit;

/* Subprocesses that are evaluated together: all of a term where amplitudes are cheap, and otherwise
 * those with like diagrams. Real subprocesses and their counterterms are never parted. */
typedef struct {
  int n_subprocesses;
  fks_subprocess *subprocesses; /* those of a channel stand together */
  uint64_t channels;            /* a bit for each of theirs */
  const fks_amplitudes *amplitudes;
  const fks_amplitudes *borns; /* of the real ones; NULL if none of them is singular */
  int n_limits;
  fks_limit *limits; /* by channel */
  int n_born_sums;
  fks_subprocess_sum *born_sums;
  /* `amplitudes` summed for each channel of the process and `borns` for each of those, or NULL (fks/sums.h).
   */
  const fks_amplitudes *by_channel, *by_limit;
} fks_subprocess_group;

/* The events of a point: those with the Born's momenta and, in a real term, with the real ones. A projected
 * term has one more, which takes minus the weights of the others (fks/projection.h). */
enum { FKS_AT_BORN, FKS_AT_REAL, FKS_AT_PROJECTION, FKS_MAX_EVENTS };

/* What a real event shares with its counter-events (fks/hold.h). */
typedef enum {
  FKS_HOLD_NOTHING,
  FKS_HOLD_RAPIDITIES, /* so do the others, with the pT of these jets */
  FKS_HOLD_LAST_JET,
  FKS_HOLD_FIRST_JET,
  FKS_HOLD_FIRST_TWO_JETS, /* their sum */
  FKS_HOLD_EITHER_JET,     /* of two, drawn at random */
} fks_held;

/* What it knows of the jets. Other ones than the analysis has cost precision, but nothing else. */
typedef struct {
  double radius;
  bool anti_kt; /* otherwise a parton joins the nearest one, whatever its pT */
  bool adds_pt; /* without their directions */
} fks_held_jets;

typedef struct fks_structure_functions fks_structure_functions;

typedef struct {
  fks_term_kind kind;
  const fks_process *process;
  fks_order order; /* the lowest that has the term */
  int n_events;    /* without the projection */
  bool projected;
  fks_legs projected_legs;
  const fks_structure_functions *structure; /* of a term of that kind */
  fks_space space;    /* of the Born momenta; where a photon emits, its leg there is a quark */
  fks_legs real_legs; /* these five are of a real term */
  fks_sector sector;
  fks_held held;
  fks_held_jets held_jets;
  fks_photon_scheme scheme; /* of a photon that emits */
  int alpha_s_power;        /* of this term */
  double couplings;         /* all other constants, and the conversion to pb */
  bool damped;     /* the analysis reaches a singularity of the Born, with a weight that vanishes there */
  bool loop_apart; /* of a virtual term: it approximates the loops; a loop term follows, if there are any */
  int n_groups;
  fks_subprocess_group *groups;
} fks_term;

/* These three lack their subprocesses. */
fks_term fks_born_term(const fks_process *process);
fks_term fks_virtual_term(const fks_process *process);
fks_term fks_real_term(const fks_process *process, int emitter, fks_photon_scheme scheme);

/* These two are the order alpha_s^2 of DIS with one jet. The first lacks its structure functions. The second
 * takes a correction to the dijet process. */
fks_term fks_structure_term(const fks_process *process);
fks_term fks_projected_term(fks_term correction, const fks_legs *one_jet);

/* The legs that have a real term: each beam that can emit, the last parton for all outgoing ones, and each
 * outgoing photon. */
fks_leg_set fks_emitters_of(const fks_process *process);

/* -1 after the last. */
static inline int fks_next_event(const fks_term *term, int event) {
  return event + 1 < term->n_events                      ? event + 1
         : term->projected && event != FKS_AT_PROJECTION ? FKS_AT_PROJECTION
                                                         : -1;
}

#define FKS_FOR_EACH_EVENT(event, term)                                                                      \
  for (int(event) = FKS_AT_BORN; (event) >= 0; (event) = fks_next_event(term, event))

/* The partons that an event has beyond those of its calculation's Born, and the way back. */
static inline int fks_extra_partons(const fks_term *term, int event) {
  return event == FKS_AT_PROJECTION ? 0 : event + term->projected;
}

static inline int fks_event_with(const fks_term *term, int extra_partons) {
  return extra_partons < term->projected ? FKS_AT_PROJECTION : extra_partons - term->projected;
}

static inline int fks_most_extra_partons(const fks_term *term) {
  return fks_extra_partons(term, term->n_events - 1);
}

static inline const fks_legs *fks_legs_at(const fks_term *term, int event) {
  return event == FKS_AT_REAL   ? &term->real_legs
         : event == FKS_AT_BORN ? &term->space.legs
                                : &term->projected_legs;
}

/* Whether its Born is integrated down to a technical cut. */
static inline bool fks_has_born_cut(const fks_term *term) {
  return term->damped || term->projected;
}

/* The relative resolution at which it is. */
static inline double fks_born_cut_of(const fks_term *term, double technical_cut) {
  return term->projected ? fks_projected_cut(technical_cut) : fks_born_cut(technical_cut);
}

static inline bool fks_is_beam_sector(const fks_term *term) {
  return term->kind == FKS_TERM_REAL && fks_is_incoming(term->sector.j);
}

/* Whether some weights of the Born momenta are at another x, that of the collinear limit. */
static inline bool fks_has_two_x(const fks_term *term) {
  return fks_is_beam_sector(term) || term->kind == FKS_TERM_STRUCTURE;
}

static inline bool fks_emits_from_photon(const fks_term *term) {
  return fks_is_beam_sector(term) && term->real_legs.at[term->sector.j].kind == FKS_LEG_PHOTON;
}

static inline bool fks_lacks_loops(const fks_term *term) {
  return term->kind == FKS_TERM_VIRTUAL && !term->groups[0].amplitudes->methods.loop;
}
