#include "beam/survival.h"

#include <math.h>

#include "beam/field.h"
#include "beam/passage.h"

enum { KNOTS = FKS_SURVIVAL_KNOTS };

/* One beam's photons at each knot in y, as shares of all. */
typedef struct {
  fks_photon_field field;
  double (*near)[KNOTS]; /* by node */
  double far[KNOTS];     /* beyond the near nodes */
} source;

static fksjet_status spread_photons(const fks_flux *flux, fks_arena *arena, source *s, fksjet_error *error) {
  FKS_TRY(fks_photon_field_new(flux, arena, &s->field, error));
  double *photons = fks_new(arena, double, s->field.count);
  s->near = fks_arena_array(arena, (size_t)s->field.n_near, sizeof *s->near);
  if (!photons || !s->near)
    return fks_out_of_memory(error);
  for (int k = 0; k < KNOTS; k++) {
    fks_photons_of_field(&s->field, exp(-expm1(k * FKS_SURVIVAL_STEP)), photons);
    double all = 0;
    for (int i = 0; i < s->field.count; i++)
      all += photons[i];
    s->far[k] = 0;
    for (int i = 0; all > 0 && i < s->field.count; i++)
      *(i < s->field.n_near ? &s->near[i][k] : &s->far[k]) += photons[i] / all;
  }
  return FKSJET_OK;
}

/* Adds the first beam's photons at one node, with all near ones of the second. */
static void add_ring(const fks_passage *passage, const source sources[2], int node, fks_survival *table) {
  double passing[KNOTS] = {0};
  for (int n = 0; n < sources[1].field.n_near; n++) {
    double chance =
        fks_passage_around(passage, sources[0].field.nodes[node].at, sources[1].field.nodes[n].at);
    for (int j = 0; j < KNOTS; j++)
      passing[j] += chance * sources[1].near[n][j];
  }
  for (int i = 0; i < KNOTS; i++)
    for (int j = 0; j < KNOTS; j++)
      table->at[i][j] += sources[0].near[node][i] * passing[j];
}

static fksjet_status tabulate(const fks_card *card, fks_arena *scratch, fks_survival *table,
                              fksjet_error *error) {
  source sources[2];
  fks_passage passage;
  for (int side = 0; side < 2; side++)
    FKS_TRY(spread_photons(&card->beams[side].flux, scratch, &sources[side], error));
  FKS_TRY(fks_passage_new(card, card->beams[0].flux.kind != FKS_FLUX_NUCLEUS, scratch, &passage, error));
  double far_apart = fks_passage_chance(&passage, INFINITY);
  for (int i = 0; i < KNOTS; i++)
    for (int j = 0; j < KNOTS; j++)
      table->at[i][j] = far_apart * (1 - (1 - sources[0].far[i]) * (1 - sources[1].far[j]));
  for (int node = 0; node < sources[0].field.n_near; node++)
    add_ring(&passage, sources, node, table);
  return FKSJET_OK;
}

fksjet_status fks_survival_tabulate(const fks_card *card, fks_arena *arena, const fks_survival **survival,
                                    fksjet_error *error) {
  *survival = NULL;
  if (!card->two_photon_geometry)
    return FKSJET_OK;
  fks_survival *table = fks_new(arena, fks_survival, 1);
  if (!table)
    return fks_out_of_memory(error);
  *survival = table;
  fks_arena scratch = {0};
  fksjet_status status = tabulate(card, &scratch, table, error);
  fks_arena_release(&scratch);
  return status;
}
