#include "fks/weights.h"

static void add(uint64_t channels, const fks_by_channel *more, fks_addition addition, fks_by_channel *total) {
  for (; channels; channels &= channels - 1)
    fks_add_weight(&total->of[__builtin_ctzll(channels)], addition, more->of[__builtin_ctzll(channels)]);
}

void fks_weights_add(const fks_term *term, const fks_subprocess_group *group, const fks_weights *more,
                     fks_addition addition, fks_weights *total) {
  fks_weight_parts has = fks_weight_parts_of(term);
  uint64_t channels = fks_channels_of_addition(term, group, addition);
  add(channels, &more->born, addition, &total->born);
  if (has.real)
    add(channels, &more->real, addition, &total->real);
  if (has.born_log_mu_f)
    add(channels, &more->born_log_mu_f, addition, &total->born_log_mu_f);
  if (has.born_log_mu_r)
    add(channels, &more->born_log_mu_r, addition, &total->born_log_mu_r);
  if (has.collinear) {
    add(channels, &more->collinear, addition, &total->collinear);
    add(channels, &more->collinear_log_mu_f, addition, &total->collinear_log_mu_f);
  }
}
