/* The first half of a point's way: random numbers, momenta, analysis. Points that no histogram takes
 * end here, and the others are packed into full lanes for pack.c. */
#include "engine/pack.h"

#include <stddef.h>

#include "sampler/mixture_lanes.h"
#include "simd/compress.h"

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
  const vmove move = v_plan_move(*from_lanes, ~*to_lanes & FKS_ALL_LANES);
  *from_lanes &= ~move.emptied;
  *to_lanes |= move.filled;
  const vreal *in = (const vreal *)from;
  vreal *out = (vreal *)to;
#pragma GCC unroll 4
  for (int k = 0; k < live.count; k++) {
    int at = live.indices[k];
    out[at] = v_move(move, in[at], out[at]);
  }
}

/* One pack's random numbers. The term's are those after the first place. */
typedef struct {
  vreal random[FKS_MAX_DIMENSIONS];
  fks_intervals intervals;
  vreal weight; /* of the mapping, or 0 where there is no point */
} drawn_pack;

/* These two fill in all but the mixture's density, and return how many packs have any point. One random
 * number says whether a point is kept, and picks its lobe. */
static int draw(fks_worker *worker, const fks_block *block, uint64_t *done, drawn_pack *drawn) {
  const fks_mixture *mixture = &block->plan->mixture;
  int count = 0;
  for (; count < FKS_PACKS_AT_ONCE && *done < block->count; *done += FKS_LANES) {
    fks_sobol_next(&worker->sobol, drawn[count].random);
    if (block->kept == 1 || v_any(drawn[count].random[mixture->source_of_choice] < block->kept))
      count++;
  }
  for (drawn_pack *d = drawn; d < drawn + count; d++) {
    vreal choice = d->random[mixture->source_of_choice];
    vmask lanes = choice < block->kept;
    if (block->kept != 1)
      choice = v_where(lanes, choice / block->kept);
    d->weight = v_where(lanes, fks_mixture_draw(mixture, choice, d->random, &d->intervals));
  }
  return count;
}

static int load_seeds(const fks_block *block, uint64_t *done, drawn_pack *drawn) {
  int count = 0;
  for (; count < FKS_PACKS_AT_ONCE && *done < block->count; *done += FKS_LANES) {
    drawn_pack *d = &drawn[count++];
    fks_load_locations(block->seeds + *done, FKS_MAX_DIMENSIONS - 1, d->random + 1);
    vmask lanes =
        block->count - *done < FKS_LANES ? v_from_bits((1u << (block->count - *done)) - 1) : v_true();
    d->weight = v_where(lanes, fks_mixture_locate(&block->plan->mixture, d->random + 1, &d->intervals));
  }
  return count;
}

static void divide_by_density(const fks_block *block, drawn_pack *drawn, fks_pack *pack) {
  for (int d = 0; block->importance && d < block->plan->mixture.dimensions; d++)
    pack->intervals[d] = v_from_index(drawn->intervals.all[d]);
  pack->density = fks_mixture_density(&block->plan->mixture, &drawn->intervals);
  drawn->weight /= pack->density;
}

/* Makes the next packs of the block in the worker's first places, and returns how many have any point.
 * `taken` gets their lanes that some histogram takes. What cancels in the card's bins need not in those of a
 * reader of events. */
static int generate(const fks_integrand *integrand, fks_worker *worker, const fks_block *block,
                    uint64_t *done, bool for_events, vmask taken[FKS_PACKS_AT_ONCE]) {
  const fks_term *term = &integrand->terms[block->term];
  fks_pack *const *packs = worker->packs;
  drawn_pack drawn[FKS_PACKS_AT_ONCE];
  int count = block->seeds ? load_seeds(block, done, drawn) : draw(worker, block, done, drawn);
  if (count == 0)
    return 0;
  const vreal *numbers[FKS_PACKS_AT_ONCE];
  fks_sample *samples[FKS_PACKS_AT_ONCE];
  FKS_FOR_EACH_PACK (k, count) {
    divide_by_density(block, &drawn[k], packs[k]);
    numbers[k] = drawn[k].random + 1;
    samples[k] = &packs[k]->sample;
  }
  fks_sample_generate_packs(term, block->subtraction, count, numbers, samples);
  fks_find_entries(integrand, worker, term, !for_events, count, packs, taken);
  FKS_FOR_EACH_PACK (k, count) {
    samples[k]->weight *= drawn[k].weight;
    taken[k] &= samples[k]->weight > 0;
  }
  return count;
}

/* Where accepted points wait for a full pack. That is the worker's last. */
typedef struct {
  vector_list live;
  int full_enough;
  unsigned waiting_lanes;
  uint64_t serial;
} queue;

/* Weighs a fresh pack, or lets its points wait. It may change places with the waiting one. */
static void hand_on(const fks_integrand *integrand, fks_worker *worker, const fks_block *block,
                    fks_pack **fresh, vmask taken, queue *q, fks_block_result *result) {
  fks_pack *waiting = worker->packs[FKS_PACKS_AT_ONCE];
  unsigned fresh_lanes = v_bits(taken);
  if (__builtin_popcount(fresh_lanes) >= q->full_enough) {
    fks_weigh_pack(integrand, worker, block, *fresh, taken, q->serial++, result);
    return;
  }
  if (fresh_lanes && q->waiting_lanes)
    move_lanes(q->live, *fresh, &fresh_lanes, waiting, &q->waiting_lanes);
  if (q->waiting_lanes == FKS_ALL_LANES) {
    fks_weigh_pack(integrand, worker, block, waiting, v_true(), q->serial++, result);
    q->waiting_lanes = 0;
  }
  if (fresh_lanes) {
    worker->packs[FKS_PACKS_AT_ONCE] = *fresh;
    *fresh = waiting;
    q->waiting_lanes = fresh_lanes;
  }
}

void fks_run_block(const fks_integrand *integrand, fks_worker *worker, const fks_block *block,
                   fks_block_result *result) {
  const fks_term *term = &integrand->terms[block->term];
  fks_sobol_seek(&worker->sobol, block->stream, 1 + fks_term_dimensions(term).total, block->first);
  worker->sobol.independent = result->independent_points;
  /* With cheap amplitudes, an idle lane or two cost less than moving the others. */
  int full_enough = term->n_groups > 1 || term->kind == FKS_TERM_LOOP ? FKS_LANES : FKS_LANES * 7 / 8;
  queue q = {live_vectors(integrand, worker, block), full_enough, 0, block->first};
  for (uint64_t done = 0; done < block->count;) {
    vmask taken[FKS_PACKS_AT_ONCE];
    int count = generate(integrand, worker, block, &done, result->with_event_weights, taken);
    for (int k = 0; k < count; k++)
      hand_on(integrand, worker, block, &worker->packs[k], taken[k], &q, result);
  }
  if (q.waiting_lanes)
    fks_weigh_pack(integrand, worker, block, worker->packs[FKS_PACKS_AT_ONCE], v_from_bits(q.waiting_lanes),
                   q.serial, result);
  fks_tally_finish(fks_tally_of(integrand, term), worker->lane_sums, result->sums);
  uint64_t points = (uint64_t)ceil((double)block->count * block->kept);
  int partons =
      term->n_events * term->space.legs.n_recoiling + (term->kind == FKS_TERM_REAL) + term->projected;
  result->counts.cost += (double)points * (COST_OF_PARTON * partons +
                                           COST_OF_SPLITTING * fmax(0, term->space.legs.n_recoiling - 2));
  result->counts.points += points;
}
