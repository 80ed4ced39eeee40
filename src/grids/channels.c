#include "grids/channels.h"

#include <math.h>

#include "process/subprocess.h"

/* Two factors may be one sum, taken in different orders. */
static const double ROUNDING = 1e-13;

static fksjet_status find_born_channels(const fks_process *process, bool *has_born, fksjet_error *error) {
  fks_arena scratch = {0};
  const fks_subprocess *borns = NULL;
  int count = 0;
  fksjet_status status = fks_subprocesses(process, NULL, &scratch, &borns, &count, error);
  for (int k = 0; status == FKSJET_OK && k < count; k++)
    has_born[borns[k].channel] = true;
  fks_arena_release(&scratch);
  return status;
}

fksjet_status fks_grid_channels_init(fks_grid_channels *channels, const fks_process *process,
                                     fksjet_error *error) {
  *channels = (fks_grid_channels){.n_layers = (process->n_channels + FKS_CELL_SIZE - 1) / FKS_CELL_SIZE};
  bool has_born[FKS_MAX_CHANNELS] = {false};
  if (channels->n_layers > 1)
    FKS_TRY(find_born_channels(process, has_born, error));
  for (int wanted = 1; wanted >= 0; wanted--)
    for (int c = 0; c < process->n_channels; c++)
      if (has_born[c] == wanted) {
        channels->stored[channels->count] = channels->mirror[channels->count] = c;
        channels->count++;
      }
  return FKSJET_OK;
}

static bool has_mirror_of(const fks_channel *channel, const fks_initial_state *state, bool conjugate) {
  int first = conjugate ? fks_antiparticle(state->pdg[1]) : state->pdg[1];
  int second = conjugate ? fks_antiparticle(state->pdg[0]) : state->pdg[0];
  for (const fks_initial_state *s = channel->states; s < channel->states + channel->n_states; s++)
    if (s->pdg[0] == first && s->pdg[1] == second && fabs(s->factor - state->factor) <= ROUNDING)
      return true;
  return false;
}

static bool are_mirrors(const fks_channel *one, const fks_channel *other, bool conjugate) {
  bool all = one->n_states == other->n_states;
  for (int k = 0; all && k < one->n_states; k++)
    all = has_mirror_of(other, &one->states[k], conjugate);
  return all;
}

/* Channels may have the same states, so each serves as a mirror only once. */
bool fks_find_mirror_channels(fks_grid_channels *channels, const fks_process *process, bool conjugate) {
  fks_grid_channels found = *channels;
  bool taken[FKS_MAX_CHANNELS] = {false};
  for (int place = 0; place < found.count; place++) {
    const fks_channel *own = &process->channels[found.stored[place]];
    int c = 0;
    while (c < found.count && (taken[c] || !are_mirrors(own, &process->channels[c], conjugate)))
      c++;
    if (c == found.count)
      return false;
    taken[c] = true;
    found.mirror[place] = c;
  }
  *channels = found;
  return true;
}
