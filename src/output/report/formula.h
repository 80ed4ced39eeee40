/* An expression of the card as a physicist writes it, in the notation of label.h. */
#pragma once

#include <stdbool.h>

#include "card/bosons.h"

typedef struct {
  bool et;              /* a jet's pt is written E_T */
  bool ranks;           /* p_T,1 rather than p_T */
  fks_boson_set bosons; /* names the boson; V stands for any */
} fks_notation;

typedef struct {
  char text[160];
  bool compound; /* needs brackets after a "d" */
} fks_formula;

/* False for an expression that is too long for an axis. */
bool fks_typeset(const fks_expression *expression, fks_notation notation, fks_formula *formula);
