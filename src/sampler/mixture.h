/* The density of a term's points in the unit cube: a sum of lobes, each a product of one step function for
 * every axis. One lobe alone would be VEGAS (Lepage, J. Comput. Phys. 27 (1978) 192); several can hold
 * several peaks. A point is weighted by the whole sum, whichever lobe drew it.
 *
 * All lobes step at the same edges, so that their densities at a point lie side by side in memory. */
#pragma once

#include <stdbool.h>

#include "base/arena.h"
#include "sampler/stream.h"

enum { FKS_LOBES = 16, FKS_INTERVALS = 128, FKS_CELLS = 512, FKS_SHARE_PARTS = 256 };

/* The even lobe never adapts, and so bounds every weight. The broad one follows all points at once, and so
 * covers each combination of the places that the local ones have on the axes. */
enum { FKS_EVEN_LOBE, FKS_BROAD_LOBE, FKS_FIRST_LOCAL_LOBE };

typedef struct {
  double edges[FKS_INTERVALS + 1];
  float masses[FKS_INTERVALS][FKS_LOBES]; /* each lobe's chance of each interval */
} fks_mixture_axis;

/* The masses rounded to equally likely cells, so that a draw is one look-up in a small table. */
typedef struct {
  /* The chance of each interval, times their number. */
  _Alignas(64) float densities[FKS_INTERVALS][FKS_LOBES];
  uint8_t cells[FKS_LOBES][FKS_CELLS + 1]; /* the first interval of each; it reaches to that of the next */
} fks_axis_tables;

typedef struct {
  int dimensions;
  int guarded;             /* the last dimensions, whose large weights are too rare for a warm-up to meet */
  float shares[FKS_LOBES]; /* of the points: multiples of 1 / FKS_SHARE_PARTS */
  fks_mixture_axis *axes;
  uint8_t sources[FKS_MAX_DIMENSIONS], source_of_choice; /* among the random numbers */
  /* fks_mixture_prepare derives these. */
  fks_axis_tables *tables;
  uint8_t lobe_of_part[FKS_SHARE_PARTS];
} fks_mixture;

/* Starts as even. False without memory. */
bool fks_mixture_init(fks_mixture *mixture, int dimensions, int guarded, fks_arena *arena);

/* Between two of the same dimensions. */
void fks_mixture_copy(const fks_mixture *from, fks_mixture *to);

/* Whether the shares and the axes make a density, as those of a damaged file may not. */
bool fks_mixture_is_sound(const fks_mixture *mixture);

/* After a change of the shares or the axes, and before points are drawn. */
void fks_mixture_prepare(fks_mixture *mixture);

int fks_find_interval(const fks_mixture_axis *axis, double x);
