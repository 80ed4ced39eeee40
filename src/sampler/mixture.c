#include "sampler/mixture.h"

#include <math.h>
#include <string.h>

enum { N = FKS_INTERVALS };

/* The first two numbers of a Sobol sequence are the most even together, and the next few come near. The
 * guarded axes would be too far behind after many others, and then come first. */
static void assign_sources(fks_mixture *mixture) {
  int n = mixture->dimensions, turn = n - mixture->guarded > 3 ? mixture->guarded : 0;
  mixture->source_of_choice = (uint8_t)(turn ? 0 : n < 2 ? n : 2);
  for (int d = 0; d < n; d++) {
    int place = (d + turn) % n;
    mixture->sources[d] = (uint8_t)(place + (place >= mixture->source_of_choice));
  }
}

bool fks_mixture_init(fks_mixture *mixture, int dimensions, int guarded, fks_arena *arena) {
  *mixture = (fks_mixture){dimensions, guarded, .axes = fks_new(arena, fks_mixture_axis, dimensions),
                           .tables = fks_new(arena, fks_axis_tables, dimensions)};
  if (!mixture->axes || !mixture->tables)
    return false;
  for (int k = 0; k < FKS_LOBES; k++)
    mixture->shares[k] = 1.0f / FKS_LOBES;
  for (fks_mixture_axis *axis = mixture->axes; axis < mixture->axes + dimensions; axis++)
    for (int i = 0; i < N; i++) {
      axis->edges[i + 1] = (i + 1.0) / N;
      for (int k = 0; k < FKS_LOBES; k++)
        axis->masses[i][k] = 1.0f / N;
    }
  assign_sources(mixture);
  fks_mixture_prepare(mixture);
  return true;
}

void fks_mixture_copy(const fks_mixture *from, fks_mixture *to) {
  memcpy(to->shares, from->shares, sizeof to->shares);
  memcpy(to->axes, from->axes, (size_t)from->dimensions * sizeof *to->axes);
  fks_mixture_prepare(to);
}

static bool is_sound(const fks_mixture_axis *axis) {
  bool sound = axis->edges[0] == 0 && axis->edges[N] == 1;
  for (int k = 0; k < FKS_LOBES; k++) {
    double sum = 0;
    for (int i = 0; i < N; i++) {
      sound &= axis->edges[i] < axis->edges[i + 1] && axis->masses[i][k] >= 0;
      sum += axis->masses[i][k];
    }
    sound &= fabs(sum - 1) < 1e-3;
  }
  return sound;
}

bool fks_mixture_is_sound(const fks_mixture *mixture) {
  bool sound = true;
  double sum = 0;
  for (int k = 0; k < FKS_LOBES; k++) {
    sound &= mixture->shares[k] > 0 && fmodf(mixture->shares[k], 1.0f / FKS_SHARE_PARTS) == 0;
    sum += mixture->shares[k];
  }
  for (int d = 0; d < mixture->dimensions; d++)
    sound &= is_sound(&mixture->axes[d]);
  return sound && sum == 1;
}

/* Light intervals are gathered until they fill a cell, and each heavy one gets its share of the rest. */
static void round_to_cells(const fks_mixture_axis *axis, int lobe, fks_axis_tables *tables) {
  const float one_cell = 1.0f / FKS_CELLS, light = 0.7f * one_cell;
  int starts[N + 1], n_groups = 0;
  double excess[N + 1] = {0}; /* over one cell, of the groups so far */
  for (int i = 0; i < N; n_groups++) {
    starts[n_groups] = i;
    float gathered = axis->masses[i++][lobe];
    excess[n_groups + 1] = excess[n_groups] + (gathered > one_cell ? gathered - one_cell : 0);
    while (i < N && gathered < light && axis->masses[i][lobe] < light)
      gathered += axis->masses[i++][lobe];
  }
  starts[n_groups] = N;
  for (int group = 0, cell = 0; group < n_groups; group++) {
    int end = group + 1 + (int)(0.5 + (FKS_CELLS - n_groups) * (excess[group + 1] / excess[n_groups]));
    for (int i = starts[group]; i < starts[group + 1]; i++)
      tables->densities[i][lobe] =
          (float)(end - cell) * (N * one_cell) / (float)(starts[group + 1] - starts[group]);
    while (cell < end)
      tables->cells[lobe][cell++] = (uint8_t)starts[group];
  }
  tables->cells[lobe][FKS_CELLS] = N;
}

void fks_mixture_prepare(fks_mixture *mixture) {
  for (int k = 0, part = 0; k < FKS_LOBES; k++) {
    for (int d = 0; d < mixture->dimensions; d++)
      round_to_cells(&mixture->axes[d], k, &mixture->tables[d]);
    for (int end = part + (int)(mixture->shares[k] * FKS_SHARE_PARTS); part < end; part++)
      mixture->lobe_of_part[part] = (uint8_t)k;
  }
}

int fks_find_interval(const fks_mixture_axis *axis, double x) {
  int i = 0;
  for (int half = N / 2; half; half /= 2)
    i += x >= axis->edges[i + half] ? half : 0;
  return i;
}
