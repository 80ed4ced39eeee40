#include "process/process.h"

#include "process/symmetry.h"

enum { MOST_STATES = FKS_MAX_FLAVOURS_OF_LEG * FKS_MAX_FLAVOURS_OF_LEG };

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
static int of_one_parton(const fks_model *model, int a, int b) {
  int pdg = fks_is_parton(a) ? a : b;
  if (!fks_is_quark(pdg))
    return 0;
  return (pdg % 2 ? 1 : 2) + (model->z_exchange && pdg < 0 ? 2 : 0);
}

/* The same for two states if, and only if, a symmetry turns one into the other. */
static int orbit_of(const fks_process *process, int a, int b) {
  int first = fks_is_quark(a) ? a : b, sign = fks_is_even_in_charge(process) && first < 0 ? -1 : 1;
  int orbit = fks_is_quark(a) && abs(a) == abs(b);
  for (int side = 0; side < 2; side++) {
    int pdg = side ? b : a;
    orbit = 8 * orbit +
            (fks_is_quark(pdg) ? 1 + 2 * fks_flavour_family(process, abs(pdg)) + (sign * pdg < 0) : 0);
  }
  return orbit;
}

int fks_channel_of(const fks_process *process, int pdg0, int pdg1) {
  if (process->luminosity == FKS_LUMINOSITY_OF_TWO_PARTONS)
    return of_two_partons(pdg0, pdg1);
  if (process->luminosity == FKS_LUMINOSITY_OF_ONE_PARTON)
    return of_one_parton(&process->model, pdg0, pdg1);
  for (int c = 0; c < process->n_channels; c++)
    if (process->channels[c].orbit == orbit_of(process, pdg0, pdg1))
      return c;
  return -1;
}

static const char *name_of(const fks_legs *legs, int a, int b) {
  static const char *const of_partons[] = {"g_g", "g_q", "q_g", "q_q", "q_qbar", "q_q", "q_qbar"};
  static const char *const of_one[2][2][2] = {{{"g_gamma", "q_gamma"}, {"gamma_g", "gamma_q"}},
                                              {{"g_l", "q_l"}, {"l_g", "l_q"}}};
  bool lepton = fks_count_incoming(legs, FKS_LEG_LEPTON);
  switch (fks_count_incoming(legs, FKS_LEG_PARTON)) {
  case 2:
    return of_partons[of_two_partons(a, b)];
  case 1:
    return of_one[lepton][legs->at[1].kind == FKS_LEG_PARTON][fks_is_quark(a) || fks_is_quark(b)];
  default:
    return lepton ? "l_l" : "gamma_gamma";
  }
}

static int list_flavours(const fks_process *process, int side, int flavours, int *pdg) {
  const fks_leg *leg = &process->legs.at[side];
  int count = 0, most = leg->kind == FKS_LEG_PARTON ? flavours : 0;
  for (int f = -most; f <= most; f++)
    pdg[count++] = f ? f : leg->kind == FKS_LEG_PARTON ? FKS_GLUON : leg->pdg;
  return count;
}

typedef struct {
  int count;
  fks_initial_state at[MOST_STATES];
} state_list;

static void list_states(const fks_process *process, int flavours, state_list *list) {
  int pdg[2][FKS_MAX_FLAVOURS_OF_LEG];
  int counts[2] = {list_flavours(process, 0, flavours, pdg[0]), list_flavours(process, 1, flavours, pdg[1])};
  list->count = 0;
  for (int a = 0; a < counts[0]; a++)
    for (int b = 0; b < counts[1]; b++)
      list->at[list->count++] = (fks_initial_state){{pdg[0][a], pdg[1][b]}, 1};
}

static double factor_in(const fks_process *process, int channel, const int pdg[2]) {
  if (!process->model.w_exchange)
    return fks_channel_of(process, pdg[0], pdg[1]) == channel;
  double factor = 0;
  for (int up = FKS_UP; up <= process->model.flavours; up += 2)
    for (int down = FKS_DOWN; down <= process->model.flavours; down += 2)
      if (fks_channel_of(process, fks_as_seen_by_w(pdg[0], up, down), fks_as_seen_by_w(pdg[1], up, down)) ==
          channel)
        factor += process->ckm.squared[up / 2 - 1][down / 2];
  return factor;
}

static bool fill_channel(const fks_process *process, const state_list *all, int index, fks_arena *arena,
                         fks_channel *channel) {
  fks_initial_state *states = fks_new(arena, fks_initial_state, all->count);
  channel->states = states;
  for (const fks_initial_state *s = all->at; states && s < all->at + all->count; s++) {
    double factor = factor_in(process, index, s->pdg);
    if (factor > 0)
      states[channel->n_states++] = (fks_initial_state){{s->pdg[0], s->pdg[1]}, factor};
  }
  return states;
}

static int type_of(int pdg) {
  return pdg == FKS_GLUON ? 0 : fks_parton_type(abs(pdg), pdg < 0);
}

static void find_cells(fks_channel *channel) {
  for (const fks_initial_state *s = channel->states; s < channel->states + channel->n_states; s++) {
    int a = s->pdg[0], b = s->pdg[1],
        cell = fks_type_cell(type_of(a), type_of(b), a != FKS_GLUON && abs(a) == abs(b));
    channel->cells[channel->cells[0] && channel->cells[0] != cell] = cell;
  }
}

/* Two gluons make a quark pair for the bosons to couple to. */
static int fewest_partons(const fks_process *process, int a, int b) {
  int net = fks_net_flavours_from(process, a, b).n_partons;
  return net || fks_is_quark(a) || fks_is_quark(b) ? net : 2;
}

/* Those that the Born or the real emission has. */
static void find_orbits(fks_process *process, const state_list *all, fks_channel *channels) {
  for (const fks_initial_state *s = all->at; s < all->at + all->count; s++) {
    int a = s->pdg[0], b = s->pdg[1];
    if (fewest_partons(process, a, b) <= process->legs.n_partons + 1 && fks_channel_of(process, a, b) < 0)
      channels[process->n_channels++] =
          (fks_channel){name_of(&process->legs, a, b), .orbit = orbit_of(process, a, b)};
  }
}

/* The quick lists have all their channels, however few flavours there are. */
static void name_fixed_channels(fks_process *process, fks_channel *channels) {
  state_list all;
  list_states(process, FKS_MAX_FLAVOURS, &all);
  for (const fks_initial_state *s = all.at; s < all.at + all.count; s++) {
    int c = fks_channel_of(process, s->pdg[0], s->pdg[1]);
    channels[c].name = name_of(&process->legs, s->pdg[0], s->pdg[1]);
    process->n_channels = c < process->n_channels ? process->n_channels : c + 1;
  }
}

static fks_luminosity_kind luminosity_kind_of(const fks_process *process) {
  int partons = fks_count_incoming(&process->legs, FKS_LEG_PARTON);
  if (partons == 2 && !process->alpha_power)
    return FKS_LUMINOSITY_OF_TWO_PARTONS;
  if (!partons || process->model.w_exchange)
    return FKS_LUMINOSITY_BY_STATES;
  return partons == 2 ? FKS_LUMINOSITY_BY_TYPES : FKS_LUMINOSITY_OF_ONE_PARTON;
}

bool fks_process_complete(fks_process *process, fks_arena *arena) {
  const fks_legs *legs = &process->legs;
  process->alpha_s_power = fks_alpha_s_power_of(legs);
  process->alpha_power = legs->count - fks_count_legs(legs->coloured);
  process->luminosity = luminosity_kind_of(process);
  fks_channel *channels = fks_new(arena, fks_channel, FKS_MAX_CHANNELS);
  if (!channels)
    return false;
  process->channels = channels;
  process->n_channels = 0;
  state_list all;
  list_states(process, process->model.flavours, &all);
  if (process->luminosity == FKS_LUMINOSITY_BY_STATES || process->luminosity == FKS_LUMINOSITY_BY_TYPES)
    find_orbits(process, &all, channels);
  else
    name_fixed_channels(process, channels);
  for (int c = 0; c < process->n_channels; c++)
    if (!fill_channel(process, &all, c, arena, &channels[c]))
      return false;
  for (int c = 0; process->luminosity == FKS_LUMINOSITY_BY_TYPES && c < process->n_channels; c++)
    find_cells(&channels[c]);
  return true;
}

bool fks_process_by_flavour(fks_process *process, fks_arena *arena) {
  state_list *all = fks_new(arena, state_list, 1);
  fks_channel *channels = fks_new(arena, fks_channel, FKS_MAX_CHANNELS);
  if (!all || !channels)
    return false;
  list_states(process, process->model.flavours, all);
  for (int c = 0; c < all->count; c++)
    channels[c] = (fks_channel){name_of(&process->legs, all->at[c].pdg[0], all->at[c].pdg[1]), 1, &all->at[c],
                                .orbit = -1};
  process->luminosity = FKS_LUMINOSITY_BY_STATES;
  process->n_channels = all->count;
  process->channels = channels;
  return true;
}
