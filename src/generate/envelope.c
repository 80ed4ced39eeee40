#include "generate/envelope.h"

#include <math.h>
#include <string.h>

#include "sampler/stream.h"

/* A cell is so much above the most that was seen in it, and has at least a share of its neighbours' and a
 * floor. A soft gluon's density is twice its emitter's Casimir. */
static const double MARGIN = 1.8, OF_NEIGHBOURS = 0.75, FLOOR = 0.05;

/* A row with fewer visits is at least as high as the next one toward the Born's. */
enum { ENOUGH_VISITS = 20 * FKS_PLACES };

double fks_log_cutoff2(void) {
  return 2 * log(FKS_EMISSION_CUTOFF);
}

static int clamped(int index, int count) {
  return index < 0 ? 0 : index < count ? index : count - 1;
}

static int step_of(double log_t) {
  return (int)fmin(fmax(log_t - fks_log_cutoff2(), 0), FKS_STEPS - 1);
}

static int row_of(const fks_emission_range *range, int step) {
  return clamped(FKS_BORN_ROW + step - step_of(range->log_born), FKS_ROWS);
}

void fks_envelope_note(fks_envelope *envelope, const fks_emission_range *range, double log_t, double place,
                       double density) {
  int row = row_of(range, step_of(log_t));
  double *height = &envelope->heights[row][clamped((int)(place * FKS_PLACES), FKS_PLACES)];
  *height = fmax(*height, density / range->boost);
  envelope->visits[row]++;
}

static void inherit(fks_envelope *envelope, int row, int from) {
  for (int cell = 0; envelope->visits[row] < ENOUGH_VISITS && cell < FKS_PLACES; cell++)
    envelope->heights[row][cell] = fmax(envelope->heights[row][cell], envelope->heights[from][cell]);
}

void fks_envelope_finish(fks_envelope *envelope) {
  for (int row = FKS_BORN_ROW - 1; row >= 0; row--)
    inherit(envelope, row, row + 1);
  for (int row = FKS_BORN_ROW + 1; row < FKS_ROWS; row++)
    inherit(envelope, row, row - 1);
  double seen[FKS_ROWS][FKS_PLACES];
  memcpy(seen, envelope->heights, sizeof seen);
  for (int row = 0; row < FKS_ROWS; row++)
    for (int cell = 0; cell < FKS_PLACES; cell++) {
      double near = 0;
      for (int way = -1; way <= 1; way += 2)
        near = fmax(
            near, fmax(seen[clamped(row + way, FKS_ROWS)][cell], seen[row][clamped(cell + way, FKS_PLACES)]));
      envelope->heights[row][cell] = MARGIN * fmax(seen[row][cell], OF_NEIGHBOURS * near) + FLOOR;
      envelope->means[row] += envelope->heights[row][cell] / FKS_PLACES;
    }
}

/* Returns the height there. */
static double draw_place(const fks_envelope *envelope, int row, uint64_t *random, double *place) {
  const double *heights = envelope->heights[row];
  double left = fks_next_uniform(random) * FKS_PLACES * envelope->means[row];
  int cell = 0;
  while (cell < FKS_PLACES - 1 && left >= heights[cell])
    left -= heights[cell++];
  *place = (cell + left / heights[cell]) / FKS_PLACES;
  return heights[cell];
}

/* Within a step the trials have the coupling and the width of its foot. */
bool fks_next_trial(const fks_envelope *envelope, const fks_emission_range *range, const double *couplings,
                    double log_lowest, uint64_t *random, fks_trial_emission *trial) {
  double exponent = -log(fks_next_uniform(random)), log_t = trial->log_t;
  for (int step = step_of(log_t); step >= 0 && log_t > log_lowest; step--) {
    int row = row_of(range, step);
    double foot = fks_log_cutoff2() + step, widest = range->log_reach - foot;
    double factor = range->boost * couplings[step] * widest,
           rate = factor * range->slope * envelope->means[row];
    if (exponent < rate * (log_t - foot)) {
      trial->log_t = log_t - exponent / rate;
      trial->bound =
          draw_place(envelope, row, random, &trial->place) * factor / (range->log_reach - trial->log_t);
      return trial->log_t > log_lowest;
    }
    exponent -= rate * (log_t - foot);
    log_t = foot;
  }
  return false;
}
