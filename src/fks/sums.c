#include "fks/sums.h"

static fksjet_status sum_channels(int n_channels, fks_subprocess_group *group, fks_arena *arena,
                                  fksjet_error *error) {
  fks_subprocess_sum sums[FKS_MAX_CHANNELS] = {0};
  struct fks_sum_part *shares = fks_new(arena, struct fks_sum_part, group->n_subprocesses);
  if (!shares)
    return fks_out_of_memory(error);
  for (int k = 0; k < group->n_subprocesses; k++) {
    fks_subprocess_sum *sum = &sums[group->subprocesses[k].channel];
    shares[k] = (struct fks_sum_part){k, group->subprocesses[k].weight};
    if (!sum->n_shares++)
      sum->shares = shares + k;
  }
  return group->amplitudes->methods.sum_up(group->amplitudes, sums, n_channels, arena, &group->by_channel,
                                           error);
}

static double weight_in(const fks_subprocess_sum *sum, int index) {
  for (int k = 0; k < sum->n_shares; k++)
    if (sum->shares[k].index == index)
      return sum->shares[k].weight;
  return 0;
}

/* The limit's Borns over the sum, or 0 if they are no multiple of it but for rounding. */
static double multiple_of(const fks_limit *limit, const fks_subprocess_sum *sum) {
  double inverse = weight_in(sum, limit->borns[0].index) / limit->borns[0].weight;
  bool multiple = inverse > 0 && limit->n_borns == sum->n_shares;
  for (const struct fks_sum_part *born = limit->borns; multiple && born < limit->borns + limit->n_borns;
       born++)
    multiple = fabs(weight_in(sum, born->index) - inverse * born->weight) <= 1e-14 * inverse * born->weight;
  return multiple ? 1 / inverse : 0;
}

/* The splittings of one emitter leave the same Borns, as may those of two channels. */
static fksjet_status sum_limits(fks_subprocess_group *group, fks_arena *arena, fksjet_error *error) {
  fks_subprocess_sum *sums = group->born_sums = fks_new(arena, fks_subprocess_sum, group->n_limits);
  if (!sums)
    return fks_out_of_memory(error);
  for (fks_limit *limit = group->limits; limit < group->limits + group->n_limits; limit++) {
    for (limit->sum = 0; limit->sum < group->n_born_sums && multiple_of(limit, &sums[limit->sum]) == 0;)
      limit->sum++;
    bool is_new = limit->sum == group->n_born_sums;
    limit->factor = is_new ? 1 : multiple_of(limit, &sums[limit->sum]);
    if (is_new)
      sums[group->n_born_sums++] = (fks_subprocess_sum){limit->n_borns, limit->borns};
  }
  const fks_amplitudes *borns = group->borns;
  return borns->methods.sum_up
             ? borns->methods.sum_up(borns, sums, group->n_born_sums, arena, &group->by_limit, error)
             : FKSJET_OK;
}

/* Beside an outgoing photon, each real subprocess has a partition of its own. */
fksjet_status fks_sum_group(const fks_term *term, fks_subprocess_group *group, fks_arena *arena,
                            fksjet_error *error) {
  for (int k = 0; k < group->n_subprocesses; k++)
    group->channels |= UINT64_C(1) << group->subprocesses[k].channel;
  if (group->amplitudes->methods.sum_up && !(term->kind == FKS_TERM_REAL && term->real_legs.photons))
    FKS_TRY(sum_channels(term->process->n_channels, group, arena, error));
  return group->borns ? sum_limits(group, arena, error) : FKSJET_OK;
}
