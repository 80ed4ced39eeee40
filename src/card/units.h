/* Numbers with units, and the typographic signs that come with text copied from a paper. */
#pragma once

#include "card/card_limits.h"

/* Each has a unit that the card assumes: GeV, GeV^2, rad, fm, s and mb. They combine as bits. */
typedef enum {
  FKS_PURE = 0,
  FKS_FRACTION = 1 << 0,
  FKS_COUNT = 1 << 1,
  FKS_ENERGY = 1 << 2,
  FKS_ENERGY2 = 1 << 3,
  FKS_ANGLE = 1 << 4,
  FKS_LENGTH = 1 << 5,
  FKS_TIME = 1 << 6,
  FKS_MILLIBARN = 1 << 7,
  FKS_OBSERVABLE = FKS_FRACTION | FKS_ENERGY | FKS_ENERGY2 | FKS_ANGLE,
} fks_dimension;

typedef struct {
  double value;            /* in the card's unit */
  double number, unit;     /* as written: 2 and 1000 for 2 TeV. The unit is 0 if there is none */
  fks_dimension dimension; /* of the unit */
  const char *number_end;
} fks_quantity;

/* As fks_scan_number, with a unit of these dimensions if one follows. */
const char *fks_scan_quantity(const char *text, fks_dimension dimensions, fks_quantity *quantity);

/* Such as "GeV, TeV or MeV", for a message. NULL for a pure number. */
const char *fks_usual_units(fks_dimension dimensions);

typedef struct {
  char text[FKS_MAX_VALUE_BYTES + 1];
} fks_plain_text;

/* Writes minus signs, dashes, pi, squares and the like in ASCII, and every blank as a space.
 * `text` has at most FKS_MAX_VALUE_BYTES. */
void fks_make_plain(const char *text, fks_plain_text *plain);
