#include "generate/spectrum.h"

#include <math.h>

enum { PARTS = 8, LOWEST_OCTAVE = -FKS_SPECTRUM_BINS / PARTS / 2 };

static double lower_edge(int bin) {
  return ldexp(0.5 + 0.5 * (bin % PARTS) / PARTS, bin / PARTS + LOWEST_OCTAVE);
}

void fks_note_size(fks_spectrum *spectrum, double size) {
  if (!(size > 0))
    return;
  int octave, part = (int)((2 * frexp(size, &octave) - 1) * PARTS);
  int bin = (octave - LOWEST_OCTAVE) * PARTS + part;
  bin = bin < 0 ? 0 : bin < FKS_SPECTRUM_BINS ? bin : FKS_SPECTRUM_BINS - 1;
  spectrum->total += size;
  spectrum->counts[bin]++;
  spectrum->sums[bin] += size;
}

void fks_add_spectrum(fks_spectrum *total, const fks_spectrum *more) {
  total->total += more->total;
  for (int bin = 0; bin < FKS_SPECTRUM_BINS; bin++) {
    total->counts[bin] += more->counts[bin];
    total->sums[bin] += more->sums[bin];
  }
}

double fks_bound_of(const fks_spectrum *spectrum, double excess) {
  double count = 0, sum = 0;
  for (int bin = FKS_SPECTRUM_BINS - 1; bin >= 0; bin--) {
    count += spectrum->counts[bin];
    sum += spectrum->sums[bin];
    if (sum - count * lower_edge(bin) > excess)
      return lower_edge(bin + 1);
  }
  return 0;
}
