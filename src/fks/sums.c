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

static fksjet_status sum_limits(fks_subprocess_group *group, fks_arena *arena, fksjet_error *error) {
  fks_subprocess_sum *sums = fks_new(arena, fks_subprocess_sum, group->n_limits);
  if (!sums)
    return fks_out_of_memory(error);
  for (int k = 0; k < group->n_limits; k++)
    sums[k] = (fks_subprocess_sum){group->limits[k].n_borns, group->limits[k].borns};
  return group->borns->methods.sum_up(group->borns, sums, group->n_limits, arena, &group->by_limit, error);
}

/* Beside an outgoing photon, each real subprocess has a partition of its own. */
fksjet_status fks_sum_group(const fks_term *term, fks_subprocess_group *group, fks_arena *arena,
                            fksjet_error *error) {
  for (int k = 0; k < group->n_subprocesses; k++)
    group->channels |= UINT64_C(1) << group->subprocesses[k].channel;
  if (group->amplitudes->methods.sum_up && !(term->kind == FKS_TERM_REAL && term->real_legs.photons))
    FKS_TRY(sum_channels(term->process->n_channels, group, arena, error));
  return group->borns && group->borns->methods.sum_up ? sum_limits(group, arena, error) : FKSJET_OK;
}
