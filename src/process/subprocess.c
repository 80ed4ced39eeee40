#include "process/subprocess.h"

#include <string.h>

#include "process/symmetry.h"

typedef struct {
  const fks_process *process;
  const fks_sector *sector;
  int n_partons, end;              /* the outgoing ones, and the leg after them */
  int n_unnamed;                   /* the first of those, which the sector does not tell apart */
  fks_symmetry_group exact, loose; /* of the amplitudes, and of their diagrams without the couplings */
  fks_subprocess *list;
  int count, capacity;
  fks_arena *arena;
  bool out_of_memory;
} enumeration;

/* With `process` NULL, any flavour may become any other. */
static void add_renamings(fks_symmetry_group *group, fks_renaming partial, int next, int flavours,
                          const fks_process *process, int sign) {
  if (next > flavours) {
    group->members[group->count++] = partial;
    return;
  }
  for (int image = 1; image <= flavours; image++) {
    bool allowed = !process || fks_flavour_family(process, image) == fks_flavour_family(process, next);
    for (int earlier = 1; earlier < next; earlier++)
      allowed &= abs(partial.image[earlier]) != image;
    partial.image[next] = sign * image;
    if (allowed)
      add_renamings(group, partial, next + 1, flavours, process, sign);
  }
}

static void make_group(fks_symmetry_group *group, int flavours, const fks_process *process) {
  add_renamings(group, (fks_renaming){{0}}, 1, flavours, process, 1);
  if (!process || fks_is_even_in_charge(process))
    add_renamings(group, (fks_renaming){{0}}, 1, flavours, process, -1);
}

void fks_symmetries_of(const fks_process *process, fks_symmetry_group *group) {
  group->count = 0;
  make_group(group, process->model.flavours, process);
}

/* d, dbar, u, ubar, ..., gluon. */
static int rank(int pdg) {
  return 2 * abs(pdg) + (pdg < 0);
}

static void sort_outgoing(int *pdg, int count) {
  const int from = FKS_FIRST_OUTGOING;
  for (int i = from + 1; i < from + count; i++)
    for (int k = i; k > from && rank(pdg[k]) < rank(pdg[k - 1]); k--) {
      int moved = pdg[k];
      pdg[k] = pdg[k - 1];
      pdg[k - 1] = moved;
    }
}

static bool comes_before(const fks_flavours *a, const fks_flavours *b) {
  for (int leg = 0; leg < FKS_MAX_LEGS; leg++)
    if (a->pdg[leg] != b->pdg[leg])
      return rank(a->pdg[leg]) < rank(b->pdg[leg]);
  return false;
}

/* The first of all its renamings, where the `n_unordered` first outgoing legs may be reordered. */
static fks_flavours canonical(const fks_symmetry_group *group, fks_flavours flavours, int n_unordered) {
  fks_flavours first = flavours;
  for (int g = 0; g < group->count; g++) {
    const fks_renaming *map = &group->members[g];
    if (rank(fks_renamed(map, flavours.pdg[0])) > rank(first.pdg[0]))
      continue;
    fks_flavours image;
    for (int leg = 0; leg < FKS_MAX_LEGS; leg++)
      image.pdg[leg] = fks_renamed(map, flavours.pdg[leg]);
    sort_outgoing(image.pdg, n_unordered);
    if (comes_before(&image, &first))
      first = image;
  }
  return first;
}

fks_flavours fks_canonical_flavours(const fks_symmetry_group *group, fks_flavours flavours) {
  return canonical(group, flavours, 0);
}

/* A photon or a lepton needs a quark line; flavour is conserved by construction. */
static bool has_amplitude(const fks_process *process, const fks_flavours *flavours) {
  bool any_quark = false;
  for (int leg = 0; leg < FKS_MAX_LEGS; leg++)
    any_quark |= fks_is_quark(flavours->pdg[leg]);
  return any_quark || !process->alpha_power;
}

/* The one parton with the quantum numbers of the two, or 0. */
static int merged(int a, int b) {
  return a == FKS_GLUON ? b : b == FKS_GLUON ? a : a == -b ? FKS_GLUON : 0;
}

static fks_splitting splitting_of(int goes_on, int parent) {
  if (parent == FKS_PHOTON)
    return FKS_SPLIT_QPHOTON;
  if (parent == FKS_GLUON)
    return goes_on == FKS_GLUON ? FKS_SPLIT_GG : FKS_SPLIT_QG;
  return goes_on == FKS_GLUON ? FKS_SPLIT_GQ : FKS_SPLIT_QQ;
}

/* What is left of a real subprocess if parton i is collinear to leg j. False if that is not singular. */
static bool merge_legs(const fks_process *process, int i, int j, fks_flavours *flavours) {
  int radiated = flavours->pdg[i], emitter = flavours->pdg[j];
  flavours->pdg[i] = 0;
  flavours->pdg[j] = emitter == FKS_PHOTON
                         ? (fks_is_quark(radiated) ? -radiated : 0)
                         : merged(emitter, fks_is_incoming(j) ? fks_antiparticle(radiated) : radiated);
  return flavours->pdg[j] && has_amplitude(process, flavours);
}

fks_leg_set fks_collinear_partners(const fks_process *process, fks_flavours real) {
  fks_leg_set partners = 0;
  FKS_FOR_EACH_LEG (leg, process->legs.coloured) {
    fks_flavours born = real;
    partners |= merge_legs(process, fks_end_of_partons(&process->legs), leg, &born) ? fks_only_leg(leg) : 0;
  }
  return partners;
}

static void find_born(const enumeration *all, fks_subprocess *real) {
  int j = all->sector->j, emitter = real->flavours.pdg[j];
  fks_flavours born = real->flavours;
  if (!merge_legs(all->process, all->sector->i, j, &born))
    return;
  bool incoming = fks_is_incoming(j);
  int left = born.pdg[j];
  real->splitting = incoming ? splitting_of(left, emitter) : splitting_of(emitter, left);
  real->born = canonical(&all->exact, born, 0);
}

static double identical_factor(const int *sorted, int count) {
  double factor = 1;
  for (int k = 1, run = 1; k < count; k++) {
    run = sorted[k] == sorted[k - 1] ? run + 1 : 1;
    factor *= run;
  }
  return factor;
}

static fks_subprocess *append(enumeration *all) {
  if (all->count == all->capacity) {
    all->capacity = 2 * all->capacity + 32;
    fks_subprocess *larger = fks_new(all->arena, fks_subprocess, all->capacity);
    if (!larger) {
      all->out_of_memory = true;
      return NULL;
    }
    if (all->count)
      memcpy(larger, all->list, (size_t)all->count * sizeof *larger);
    all->list = larger;
  }
  return &all->list[all->count++];
}

static void record(enumeration *all, fks_flavours concrete) {
  fks_flavours flavours = canonical(&all->exact, concrete, all->n_unnamed);
  bool in_cone = all->sector && fks_is_cone_sector(all->sector);
  if (in_cone && flavours.pdg[all->sector->i] == FKS_GLUON)
    return;
  double weight = 1 / identical_factor(flavours.pdg + FKS_FIRST_OUTGOING, all->n_unnamed);
  if (fks_count_legs(all->process->legs.photons) == 2)
    weight /= 2;
  for (int k = 0; k < all->count; k++)
    if (!memcmp(&all->list[k].flavours, &flavours, sizeof flavours)) {
      all->list[k].weight += weight;
      return;
    }
  fks_subprocess *added = all->out_of_memory ? NULL : append(all);
  if (!added)
    return;
  *added = (fks_subprocess){.flavours = flavours,
                            .channel = fks_channel_of(all->process, flavours.pdg[0], flavours.pdg[1]),
                            .weight = weight,
                            .pattern = canonical(&all->loose, flavours, all->n_partons)};
  if (all->sector && !in_cone)
    find_born(all, added);
}

/* Puts each different final flavour on the named legs in turn; `n_free` legs are still unnamed. */
static void name_legs(enumeration *all, fks_flavours flavours, int n_free) {
  sort_outgoing(flavours.pdg, n_free);
  if (n_free == all->n_unnamed) {
    record(all, flavours);
    return;
  }
  int last = FKS_FIRST_OUTGOING + n_free - 1;
  for (int leg = FKS_FIRST_OUTGOING; leg <= last; leg++) {
    if (leg > FKS_FIRST_OUTGOING && flavours.pdg[leg] == flavours.pdg[leg - 1])
      continue;
    fks_flavours chosen = flavours;
    chosen.pdg[leg] = flavours.pdg[last];
    chosen.pdg[last] = flavours.pdg[leg];
    name_legs(all, chosen, n_free - 1);
  }
}

/* Completes the final state from leg `next` with pairs of flavours from `lowest` up, and gluons. */
static void add_pairs(enumeration *all, fks_flavours flavours, int next, int lowest) {
  for (int leg = next; leg < all->end; leg++)
    flavours.pdg[leg] = FKS_GLUON;
  if (has_amplitude(all->process, &flavours))
    name_legs(all, flavours, all->n_partons);
  for (int f = lowest; f <= all->process->model.flavours && next + 2 <= all->end; f++) {
    flavours.pdg[next] = f;
    flavours.pdg[next + 1] = -f;
    add_pairs(all, flavours, next + 2, f);
  }
}

static void add_initial_state(enumeration *all, int a, int b) {
  fks_flavours flavours = {{a, b}};
  fks_net_flavours net = fks_net_flavours_from(all->process, a, b);
  if (net.n_partons > all->n_partons)
    return;
  int next = FKS_FIRST_OUTGOING;
  for (int f = 1; f <= FKS_MAX_FLAVOURS; f++)
    for (int k = 0; k < abs(net.of[f]); k++)
      flavours.pdg[next++] = net.of[f] > 0 ? f : -f;
  add_pairs(all, flavours, next, 1);
}

static int incoming_flavours(const fks_process *process, int side, int *pdg) {
  bool parton = process->legs.at[side].kind == FKS_LEG_PARTON;
  int count = 0;
  pdg[count++] = parton ? FKS_GLUON : process->legs.at[side].pdg;
  for (int f = 1; parton && f <= process->model.flavours; f++) {
    pdg[count++] = f;
    pdg[count++] = -f;
  }
  return count;
}

int fks_splittings_of(const fks_process *process, const fks_sector *sector, fks_flavours born,
                      fks_subprocess *reals) {
  int partons[FKS_MAX_FLAVOURS_OF_LEG], left = born.pdg[sector->j], count = 0;
  int n_partons = incoming_flavours(process, sector->j, partons);
  bool incoming = fks_is_incoming(sector->j);
  for (const int *radiated = partons; radiated < partons + n_partons; radiated++)
    for (const int *emitter = partons; emitter < partons + n_partons; emitter++) {
      if (merged(*emitter, incoming ? fks_antiparticle(*radiated) : *radiated) != left)
        continue;
      fks_subprocess *real = &reals[count++];
      *real = (fks_subprocess){.flavours = born, .weight = 1, .born = born};
      real->flavours.pdg[sector->j] = *emitter;
      real->flavours.pdg[sector->i] = *radiated;
      real->splitting = incoming ? splitting_of(left, *emitter) : splitting_of(*emitter, left);
    }
  return count;
}

fksjet_status fks_subprocesses(const fks_process *process, const fks_sector *sector, fks_arena *arena,
                               const fks_subprocess **list, int *count, fksjet_error *error) {
  enumeration all = {.process = process, .sector = sector, .arena = arena};
  all.n_partons = process->legs.n_partons + (sector != NULL);
  all.end = FKS_FIRST_OUTGOING + all.n_partons;
  all.n_unnamed = all.n_partons - (!sector                                                    ? 0
                                   : fks_is_incoming(sector->j) || fks_is_cone_sector(sector) ? 1
                                                                                              : 2);
  make_group(&all.exact, process->model.flavours, process);
  make_group(&all.loose, process->model.flavours, NULL);

  int pdg[2][FKS_MAX_FLAVOURS_OF_LEG];
  int counts[2] = {incoming_flavours(process, 0, pdg[0]), incoming_flavours(process, 1, pdg[1])};
  bool done[FKS_MAX_CHANNELS] = {false};
  for (int i = 0; i < counts[0]; i++)
    for (int j = 0; j < counts[1]; j++) {
      int channel = fks_channel_of(process, pdg[0][i], pdg[1][j]);
      if (channel < 0 || done[channel])
        continue;
      add_initial_state(&all, pdg[0][i], pdg[1][j]);
      done[channel] = true;
    }
  *list = all.list;
  *count = all.count;
  return all.out_of_memory ? fks_out_of_memory(error) : FKSJET_OK;
}
