/* A histogram's `data`: docs/data.md. Reading it opens no file; data/data.h does that. */
#pragma once

#include "card/tree.h"

enum { FKS_MAX_CORRECTIONS = 8, FKS_MAX_QUALIFIERS = 32, FKS_MAX_TABLE_AXES = 4 };

typedef struct {
  const char *file;           /* NULL for a slice that has no table */
  const char *table, *column; /* these three may be NULL */
  const fks_yaml *qualifiers; /* a mapping of scalars */
} fks_table_name;

/* Either tables or plain numbers. */
typedef struct {
  const fks_table_name *tables;
  bool per_slice; /* there is a table for each slice, not one for the histogram */
  const double *numbers;
  int n_numbers; /* 1, or one for each bin */
  bool invert;
  const char *place;
} fks_data_source;

typedef enum { FKS_VALUES_UNSTATED, FKS_VALUES_DENSITY, FKS_VALUES_PER_BIN } fks_values_kind;

typedef struct fks_data_card {
  fks_data_source measured;
  int n_corrections;
  fks_data_source *corrections;
  fks_values_kind values[2]; /* along each axis; the second of a one-dimensional histogram is `slice` */
  double unit;               /* in pb; 0 if unstated */
  double factor, edge_factor;
  int axis, row; /* from 1; 0 if unstated */
  bool partial;
  bool sliced;
  double slice[2];
} fks_data_card;

/* Reads the unit of a cross section that starts `text`, in pb. Returns its end, or NULL if there is none. */
const char *fks_scan_barns(const char *text, double *unit);
