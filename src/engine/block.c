/* The first half of a point's way: random numbers, momenta, analysis. Points that no histogram takes
 * end here, and the others are packed into full lanes for pack.c. */
#include "engine/pack.h"

#include <stddef.h>

#include "sampler/mixture_lanes.h"

/* The cost model's nanoseconds for each parton of a point's events, and more for a Born parton beyond two. */
static const double COST_OF_PARTON = 55, COST_OF_SPLITTING = 100;

typedef struct {
  int *indices, count;
} vector_list;

static void list_vectors(vector_list *list, size_t offset, size_t size) {
  for (size_t k = 0; k < size / sizeof(vreal); k++)
    list->indices[list->count++] = (int)(offset / sizeof(vreal) + k);
}

static size_t point_size(const fks_legs *legs) {
  return offsetof(fks_point, p) + (size_t)legs->count * sizeof(vmomentum);
}

static vector_list live_vectors(const fks_integrand *integrand, fks_worker *worker, const fks_block *block) {
  const fks_term *term = &integrand->terms[block->term];
  vector_list list = {worker->live, 0};
  if (block->importance)
    list_vectors(&list, offsetof(fks_pack, density),
                 (1 + (size_t)block->plan->mixture.dimensions) * sizeof(vreal));
  list_vectors(&list, offsetof(fks_pack, sample), offsetof(fks_sample, born) + point_size(&term->space.legs));
  if (term->projected)
    list_vectors(&list, offsetof(fks_pack, sample.projection), point_size(&term->projected_legs));
  if (term->kind == FKS_TERM_REAL || term->kind == FKS_TERM_STRUCTURE) {
    list_vectors(&list, offsetof(fks_pack, sample.real), point_size(&term->real_legs));
    list_vectors(&list, offsetof(fks_pack, sample.radiation), sizeof(fks_radiation));
  }
  list_vectors(&list, offsetof(fks_pack, found), (size_t)integrand->n_found * sizeof(vreal));
  return list;
}

/* Moves lanes of `from` into the idle lanes of `to`, as many as fit, and updates both sets of lanes. */
static void move_lanes(vector_list live, const fks_pack *from, unsigned *from_lanes, fks_pack *to,
                       unsigned *to_lanes) {
  vmask source = {0}, moved = {0};
  for (unsigned idle = ~*to_lanes & FKS_ALL_LANES; idle && *from_lanes; idle &= idle - 1) {
    int lane = __builtin_ctz(idle);
    source[lane] = __builtin_ctz(*from_lanes);
    moved[lane] = -1;
    *from_lanes &= *from_lanes - 1;
    *to_lanes |= 1u << lane;
  }
  const vreal *in = (const vreal *)from;
  vreal *out = (vreal *)to;
  for (int k = 0; k < live.count; k++) {
    int at = live.indices[k];
    out[at] = v_select(moved, v_permute(in[at], source), out[at]);
  }
}

FKS_INLINE vreal find_density(const fks_block *block, const fks_intervals *intervals, fks_pack *pack) {
  for (int d = 0; block->importance && d < block->plan->mixture.dimensions; d++)
    pack->intervals[d] = v_from_index(intervals->all[d]);
  return pack->density = fks_mixture_density(&block->plan->mixture, intervals);
}

/* These two leave the term's numbers after the first place of `random`. They return the weight of the
 * mapping, or 0 where there is no point. One random number says whether a point is kept, and picks its lobe.
 */
static vreal draw(fks_worker *worker, const fks_block *block, vreal *random, fks_pack *pack) {
  const fks_mixture *mixture = &block->plan->mixture;
  fks_sobol_next(&worker->sobol, random);
  vreal choice = random[mixture->source_of_choice];
  vmask lanes = choice < block->kept;
  if (!v_any(lanes))
    return v_splat(0);
  fks_intervals intervals;
  vreal widths = fks_mixture_draw(mixture, v_where(lanes, choice / block->kept), random, &intervals);
  return v_where(lanes, widths / find_density(block, &intervals, pack));
}

static vreal load_seeds(const fks_block *block, uint64_t done, vreal *random, fks_pack *pack) {
  fks_intervals intervals;
  fks_load_locations(block->seeds + done, FKS_MAX_DIMENSIONS - 1, random + 1);
  vmask lanes = block->count - done < FKS_LANES ? v_from_bits((1u << (block->count - done)) - 1) : v_true();
  vreal widths = fks_mixture_locate(&block->plan->mixture, random + 1, &intervals);
  return v_where(lanes, widths / find_density(block, &intervals, pack));
}

/* Returns the lanes that some histogram takes. What cancels in the card's bins need not in those of a reader
 * of events. */
static vmask generate(const fks_integrand *integrand, fks_worker *worker, const fks_block *block,
                      uint64_t done, bool for_events, fks_pack *pack) {
  const fks_term *term = &integrand->terms[block->term];
  vreal random[FKS_MAX_DIMENSIONS];
  vreal weight = block->seeds ? load_seeds(block, done, random, pack) : draw(worker, block, random, pack);
  vmask lanes = weight > 0;
  if (!v_any(lanes))
    return lanes;
  fks_sample_generate(term, block->subtraction, random + 1, &pack->sample);
  pack->sample.weight *= weight;
  lanes &= pack->sample.weight > 0;
  return v_any(lanes)
             ? lanes & (for_events ? fks_find_entries : fks_analyse_events)(integrand, worker, term, pack)
             : lanes;
}

void fks_run_block(const fks_integrand *integrand, fks_worker *worker, const fks_block *block,
                   fks_block_result *result) {
  const fks_term *term = &integrand->terms[block->term];
  vector_list live = live_vectors(integrand, worker, block);
  fks_sobol_seek(&worker->sobol, block->stream, 1 + fks_term_dimensions(term).total, block->first);
  worker->sobol.independent = result->independent_points;
  /* With cheap amplitudes, an idle lane or two cost less than moving the others. */
  int full_enough = term->n_groups > 1 || term->kind == FKS_TERM_LOOP ? FKS_LANES : FKS_LANES * 7 / 8;

  fks_pack *fresh = worker->packs[0], *waiting = worker->packs[1];
  unsigned waiting_lanes = 0;
  uint64_t serial = block->first;
  for (uint64_t done = 0; done < block->count; done += FKS_LANES) {
    vmask taken = generate(integrand, worker, block, done, result->with_event_weights, fresh);
    unsigned fresh_lanes = v_bits(taken);
    if (__builtin_popcount(fresh_lanes) >= full_enough) {
      fks_weigh_pack(integrand, worker, block, fresh, taken, serial++, result);
      continue;
    }
    if (fresh_lanes && waiting_lanes)
      move_lanes(live, fresh, &fresh_lanes, waiting, &waiting_lanes);
    if (waiting_lanes == FKS_ALL_LANES) {
      fks_weigh_pack(integrand, worker, block, waiting, v_true(), serial++, result);
      waiting_lanes = 0;
    }
    if (fresh_lanes) {
      fks_pack *idle = waiting;
      waiting = fresh;
      waiting_lanes = fresh_lanes;
      fresh = idle;
    }
  }
  if (waiting_lanes)
    fks_weigh_pack(integrand, worker, block, waiting, v_from_bits(waiting_lanes), serial, result);
  uint64_t points = (uint64_t)ceil((double)block->count * block->kept);
  int partons =
      term->n_events * term->space.legs.n_recoiling + (term->kind == FKS_TERM_REAL) + term->projected;
  result->counts.cost += (double)points * (COST_OF_PARTON * partons +
                                           COST_OF_SPLITTING * fmax(0, term->space.legs.n_recoiling - 2));
  result->counts.points += points;
}
