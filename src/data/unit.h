/* The units of a table's column or axis, such as "PB/GEV**2" or "$10^{-3}$ nb/(GeV/c)". Private to data/. */
#pragma once

#include <stdbool.h>

typedef struct {
  int power;
  double size; /* in pb, GeV or rad; 0 where the unit has none of its kind */
} fks_unit_part;

typedef struct {
  bool known;    /* every word of it; if not, the rest is 0 */
  double number; /* that stands first, or 1 */
  double doubt;  /* a number elsewhere, or 1: "pb x 10^3" is written both for nb and for fb */
  fks_unit_part area, energy, angle;
} fks_table_unit;

/* An empty text is the number 1. */
fks_table_unit fks_parse_table_unit(const char *text);
