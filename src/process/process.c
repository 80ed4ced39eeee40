#include "process/process.h"

enum { MOST_FLAVOURS_OF_LEG = 2 * FKS_MAX_FLAVOURS + 1 };

static int of_two_partons(int a, int b) {
  if (a == FKS_GLUON)
    return b == FKS_GLUON ? FKS_CHANNEL_GG : FKS_CHANNEL_GQ;
  if (b == FKS_GLUON)
    return FKS_CHANNEL_QG;
  if (abs(a) == abs(b))
    return a == b ? FKS_CHANNEL_QQ : FKS_CHANNEL_QQBAR;
  return a * b > 0 ? FKS_CHANNEL_QR : FKS_CHANNEL_QRBAR;
}

/* A photon sees a quark's charge, and a Z tells it from its antiquark too. */
static int classify(const fks_model *model, int a, int b) {
  if (fks_is_parton(a) && fks_is_parton(b))
    return of_two_partons(a, b);
  int pdg = fks_is_parton(a) ? a : b;
  if (!fks_is_quark(pdg))
    return 0;
  return (pdg % 2 ? 1 : 2) + (model->z_exchange && pdg < 0 ? 2 : 0);
}

static const char *name_of(const fks_legs *legs, int channel) {
  static const char *const of_partons[] = {"g_g", "g_q", "q_g", "q_q", "q_qbar", "q_q", "q_qbar"};
  static const char *const of_one[2][2][2] = {{{"g_gamma", "q_gamma"}, {"gamma_g", "gamma_q"}},
                                              {{"g_l", "q_l"}, {"l_g", "l_q"}}};
  bool lepton = fks_count_incoming(legs, FKS_LEG_LEPTON);
  switch (fks_count_incoming(legs, FKS_LEG_PARTON)) {
  case 2:
    return of_partons[channel];
  case 1:
    return of_one[lepton][legs->at[1].kind == FKS_LEG_PARTON][channel > 0];
  default:
    return lepton ? "l_l" : "gamma_gamma";
  }
}

static int list_flavours(const fks_process *process, int side, int *pdg) {
  const fks_leg *leg = &process->legs.at[side];
  int count = 0, most = leg->kind == FKS_LEG_PARTON ? process->model.flavours : 0;
  for (int f = -most; f <= most; f++)
    pdg[count++] = f ? f : leg->kind == FKS_LEG_PARTON ? FKS_GLUON : leg->pdg;
  return count;
}

static bool list_channels(fks_process *process, fks_arena *arena) {
  int pdg[2][MOST_FLAVOURS_OF_LEG];
  int counts[2] = {list_flavours(process, 0, pdg[0]), list_flavours(process, 1, pdg[1])};
  fks_channel *channels = fks_new(arena, fks_channel, process->n_channels);
  fks_initial_state *next = fks_new(arena, fks_initial_state, (size_t)counts[0] * counts[1]);
  if (!channels || !next)
    return false;
  for (int c = 0; c < process->n_channels; c++) {
    channels[c] = (fks_channel){name_of(&process->legs, c), 0, next};
    for (int a = 0; a < counts[0]; a++)
      for (int b = 0; b < counts[1]; b++)
        if (classify(&process->model, pdg[0][a], pdg[1][b]) == c)
          next[channels[c].n_states++] = (fks_initial_state){{pdg[0][a], pdg[1][b]}, 1};
    next += channels[c].n_states;
  }
  process->channels = channels;
  return true;
}

bool fks_process_complete(fks_process *process, fks_arena *arena) {
  const fks_legs *legs = &process->legs;
  process->alpha_s_power = fks_alpha_s_power_of(legs);
  process->alpha_power = legs->count - fks_count_legs(legs->coloured);
  switch (fks_count_incoming(legs, FKS_LEG_PARTON)) {
  case 2:
    process->luminosity = FKS_LUMINOSITY_OF_TWO_PARTONS;
    process->n_channels = FKS_CHANNEL_QRBAR + 1;
    break;
  case 1:
    process->luminosity = FKS_LUMINOSITY_OF_ONE_PARTON;
    process->n_channels = process->model.z_exchange ? 5 : 3;
    break;
  default:
    process->luminosity = FKS_LUMINOSITY_BY_STATES;
    process->n_channels = 1;
  }
  return list_channels(process, arena);
}

int fks_channel_of(const fks_process *process, int pdg0, int pdg1) {
  for (int c = 0; c < process->n_channels; c++) {
    const fks_channel *channel = &process->channels[c];
    for (const fks_initial_state *s = channel->states; s < channel->states + channel->n_states; s++)
      if (s->pdg[0] == pdg0 && s->pdg[1] == pdg1)
        return c;
  }
  return -1;
}
