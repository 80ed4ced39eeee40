/* The members of a run's PDF sets side by side, so that one look-up serves them all (members_lanes.h). */
#pragma once

#include "beam/pdf.h"

enum {
  FKS_MEMBER_GROUP = 8, /* the most lanes */
  FKS_MEMBER_RUN = 64,  /* the most floats that are interpolated at once */
};

/* Of one beam. A member is kept as its difference from the nominal PDF, for which single precision is
 * enough. */
typedef struct {
  int first, end;           /* the members that may differ, in whole groups */
  const float *differences; /* [Q][x][column][member]; NULL if they do not fit in one table */
  const float *slice;       /* [x][column][member] at the scale of the nominal PDF's first slice, or NULL */
  double log_mu2_of_slice;
  int knot_size; /* in whole runs */
  int n_columns;
  int column[FKS_PDF_PHOTON];  /* of each parton, or FKS_PDF_ABSENT */
  int partons[FKS_PDF_PHOTON]; /* one of each column */
} fks_member_table;

typedef struct fks_members {
  int count;
  int padded; /* to whole groups, with at least one more: those have the nominal beams */
  const fks_beams *nominal, *beams;
  bool couplings_differ;
  fks_member_table tables[FKS_BEAMS]; /* the reggeon's stays empty, as it is not varied */
} fks_members;

fksjet_status fks_members_tabulate(const fks_beams *nominal, const fks_beams *beams, int count,
                                   fks_arena *arena, const fks_members **members, fksjet_error *error);

static inline const fks_beams *fks_beams_of_member(const fks_members *members, int member) {
  return member < members->count ? &members->beams[member] : members->nominal;
}
