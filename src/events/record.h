/* The events of one block, as the lane code leaves them: a row of doubles for each. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "engine/engine.h"

/* The parts of a row. From the third on they are those of fksjet_event_batch. */
typedef enum {
  FKS_FIELD_OPENS_GROUP,
  FKS_FIELD_N_PARTONS,
  FKS_FIELD_PARTONS,
  FKS_FIELD_SCALES,
  FKS_FIELD_X,
  FKS_FIELD_Y_PHOTON,
  FKS_FIELD_SCATTERED,
  FKS_FIELD_DIS,
  FKS_FIELD_BREIT_PARTONS,
  FKS_FIELD_BREIT_TO_LAB,
  FKS_FIELD_COLOURLESS,
  FKS_FIELD_WEIGHTS,
  FKS_FIELDS
} fks_event_field;

/* Where each part starts; the last entry is the length of a row. */
typedef struct {
  int at[FKS_FIELDS + 1];
} fks_event_layout;

static inline size_t fks_field_length(const fks_event_layout *layout, int field) {
  return (size_t)(layout->at[field + 1] - layout->at[field]);
}

typedef struct fks_event_buffer {
  const fks_event_layout *layout;
  double *rows; /* from malloc, with room for a whole group a point */
  size_t n_rows;
  int term, replica;
} fks_event_buffer;

static inline double *fks_event_row(const fks_event_buffer *buffer, size_t row) {
  return buffer->rows + row * (size_t)buffer->layout->at[FKS_FIELDS];
}

/* The lane code. */
typedef struct {
  fks_take_pack *record; /* copies the event groups of a pack into the buffer of their block */
} fks_event_methods;
