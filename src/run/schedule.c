#include "run/schedule.h"

#include <math.h>

/* A change in this file is a new FKS_SAMPLER_REVISION. */

/* The largest round and stage, in nanoseconds of the cost model; dear processes may exceed the first by a
 * few units, so that their lanes fill. */
static const double ROUND_COST = 4e8, STAGE_COST = 6.4e10, FEW_UNITS = 8;

/* A block's events wait in memory. */
static const double BLOCK_POINTS = 16384;

/* A round and a stage are at most one in so many parts of what went before. */
enum { ROUND_PARTS = 16, STAGE_PARTS = 128 };

enum { MILESTONE_BITS = 6 };

static uint64_t from_one_to(uint64_t most, uint64_t wanted) {
  return wanted < 1 ? 1 : wanted > most ? most : wanted;
}

fks_schedule fks_schedule_for(double unit_cost, double most_drawn) {
  double round = fmax(1, fmin(fmax(FEW_UNITS, ROUND_COST / unit_cost), BLOCK_POINTS / most_drawn));
  double stage = fmax(1, fmin(STAGE_COST / (round * unit_cost), UINT16_MAX));
  fks_schedule schedule = {(uint64_t)round, (uint64_t)stage, 0};
  while (schedule.first_stage_end < ROUND_PARTS * schedule.longest_round)
    schedule.first_stage_end = fks_round_end(&schedule, schedule.first_stage_end);
  return schedule;
}

uint64_t fks_round_end(const fks_schedule *schedule, uint64_t begin) {
  return begin + from_one_to(schedule->longest_round, begin / ROUND_PARTS);
}

uint64_t fks_stage_end(const fks_schedule *schedule, uint64_t begin) {
  if (begin < schedule->first_stage_end)
    return schedule->first_stage_end;
  uint64_t round = schedule->longest_round;
  return begin + round * from_one_to(schedule->longest_stage, begin / (STAGE_PARTS * round));
}

/* The stages across which a leading bit of the position changes. */
bool fks_is_milestone(const fks_schedule *schedule, uint64_t begin) {
  if (begin < schedule->first_stage_end)
    return true;
  uint64_t end = fks_stage_end(schedule, begin);
  while (begin >> MILESTONE_BITS) {
    begin >>= 1;
    end >>= 1;
  }
  return begin != end;
}
