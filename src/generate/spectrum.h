/* How sizes of weights are distributed, from which to choose their bound. */
#pragma once

enum { FKS_SPECTRUM_BINS = 2048 };

/* Starts as {0}. The bins are an eighth of an octave. */
typedef struct {
  double total;
  double counts[FKS_SPECTRUM_BINS], sums[FKS_SPECTRUM_BINS];
} fks_spectrum;

void fks_note_size(fks_spectrum *spectrum, double size);

void fks_add_spectrum(fks_spectrum *total, const fks_spectrum *more);

/* The least edge of a bin that the sizes exceed by no more than `excess` in all. 0 if there are none. */
double fks_bound_of(const fks_spectrum *spectrum, double excess);
