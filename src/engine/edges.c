/* Each lane walks along one row of y, and bisects a step in which the bins change. */
#include "engine/edges.h"

#include "phasespace/edges.h"

enum { BISECTIONS = 24 };

static const double STEP = 1.0 / 64;

/* An edge is found again so far along y, for a slope up to the second number. */
static const double ASIDE = 1e-5, STEEPEST = 50;

typedef struct {
  const fks_integrand *integrand;
  fks_worker *worker;
} scanner;

/* Tells the Born's entries apart by their bins. */
static vreal digest_at(const scanner *s, vreal of_q2, vreal of_y) {
  const fks_term *born = s->integrand->terms;
  fks_pack *pack = s->worker->packs[0];
  vreal random[FKS_MAX_DIMENSIONS] = {of_q2, of_y}, digest = {0};
  for (int d = 2; d < fks_term_dimensions(born).total; d++)
    random[d] = v_splat(0.5);
  fks_sample_generate(born, &s->integrand->calculation->subtraction, random, &pack->sample);
  fks_analyse_events(s->integrand, s->worker, born, pack);
  for (int slot = 0; slot < s->integrand->layout[0].n_slots; slot++)
    digest += v_sqrt(pack->found[slot] + 1);
  return digest;
}

/* Just beyond the place at which the digest that `low` has ends. */
static vreal bisect(const scanner *s, vreal low, vreal high, vreal of_y, vreal digest) {
  for (int k = 0; k < BISECTIONS; k++) {
    vreal middle = 0.5 * (low + high);
    vmask same = digest_at(s, middle, of_y) == digest;
    low = v_select(same, middle, low);
    high = v_select(same, high, middle);
  }
  return high;
}

static void scan_rows(const scanner *s, int first_row, fks_edge_map *map) {
  int counts[FKS_LANES] = {0};
  vreal of_y = {0}, at = v_splat(ASIDE);
  for (int lane = 0; lane < FKS_LANES; lane++)
    of_y[lane] = (first_row + lane + 0.5) / FKS_EDGE_ROWS;
  vreal digest = digest_at(s, at, of_y);
  for (vmask going = v_true(); v_any(going); going &= at < 1 - ASIDE) {
    vreal next = v_min(at + STEP, v_splat(1 - ASIDE));
    vmask changes = going & (digest_at(s, next, of_y) != digest);
    at = v_any(changes) ? v_select(changes, bisect(s, at, next, of_y, digest), next) : next;
    if (!v_any(changes))
      continue;
    vreal aside = bisect(s, at - STEEPEST * ASIDE, at + STEEPEST * ASIDE, of_y + ASIDE, digest);
    for (unsigned lanes = v_bits(changes); lanes; lanes &= lanes - 1) {
      int lane = __builtin_ctz(lanes);
      map->rows[first_row + lane][counts[lane]++] =
          (fks_edge){at[lane], (aside[lane] - at[lane]) / (ASIDE * FKS_EDGE_ROWS)};
      map->n_edges = counts[lane] > map->n_edges ? counts[lane] : map->n_edges;
      going[lane] = counts[lane] < FKS_MOST_EDGES_OF_ROW ? -1 : 0;
    }
    digest = digest_at(s, at, of_y);
  }
}

/* The highest pT is about Q / (2 sqrt(x)), and ln x is typically half of its lowest. */
static double reach_in(const fks_process *process) {
  double highest_q2 = process->sqrt_s * process->sqrt_s * process->y_max;
  return 0.5 * pow(highest_q2 / process->q2_min, 0.25) /
         log(fmin(process->q2_max, highest_q2) / process->q2_min);
}

bool fks_map_edges(fks_integrand *integrand, fks_arena *arena) {
  if (!integrand->terms[integrand->n_terms - 1].projected)
    return true;
  fks_arena own = {0};
  fks_edge_map *map = fks_new(arena, fks_edge_map, 1);
  scanner s = {integrand, fks_worker_new(integrand, &own)};
  bool complete = map && s.worker;
  for (int row = 0; complete && row < FKS_EDGE_ROWS; row++)
    for (int k = 0; k < FKS_MOST_EDGES_OF_ROW; k++)
      map->rows[row][k] = FKS_NO_EDGE;
  for (int row = 0; complete && row < FKS_EDGE_ROWS; row += FKS_LANES)
    scan_rows(&s, row, map);
  if (complete)
    map->reach = reach_in(integrand->terms->process);
  for (fks_term *term = integrand->terms; term < integrand->terms + integrand->n_terms; term++)
    term->space.edges = term->projected ? map : NULL;
  fks_arena_release(&own);
  return complete;
}
