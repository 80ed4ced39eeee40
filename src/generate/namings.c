#include "generate/namings.h"

#include <string.h>

#include "process/symmetry.h"

/* The pairs of an up and a down quark. */
enum { MOST_PAIRS = 9 };

fks_flavours fks_renamed_flavours(const fks_renaming *map, fks_flavours flavours) {
  for (int leg = 0; leg < FKS_MAX_LEGS; leg++)
    flavours.pdg[leg] = fks_renamed(map, flavours.pdg[leg]);
  return flavours;
}

static int count_alike(const fks_flavours *images, int count, const fks_flavours *image, int n_legs) {
  int alike = 0;
  for (int k = 0; k < count; k++)
    alike += !memcmp(images[k].pdg, image->pdg, (size_t)n_legs * sizeof(int));
  return alike;
}

/* One for each different image. Those of one initial state share it equally. */
static int list_images(const fks_symmetry_group *group, fks_flavours flavours, fks_flavours *images,
                       fks_naming *namings) {
  int count = 0;
  for (const fks_renaming *map = group->members; map < group->members + group->count; map++) {
    images[count] = fks_renamed_flavours(map, flavours);
    if (!count_alike(images, count, &images[count], FKS_MAX_LEGS))
      namings[count++].map = *map;
  }
  for (int k = 0; k < count; k++)
    namings[k].factor = 1.0 / count_alike(images, count, &images[k], FKS_FIRST_OUTGOING);
  return count;
}

/* The W joins these two. */
static fks_naming with_pair(const fks_process *process, fks_naming naming, int up, int down) {
  fks_renaming pair = {{0}};
  for (int f = 1; f <= process->model.flavours; f++)
    pair.image[fks_as_seen_by_w(f, up, down)] = f;
  for (int f = 1; f <= process->model.flavours; f++)
    naming.map.image[f] = fks_renamed(&pair, naming.map.image[f]);
  naming.factor *= process->ckm.squared[up / 2 - 1][down / 2];
  return naming;
}

static void add_pairs(const fks_process *process, fks_naming naming, fks_namings *namings) {
  for (int up = FKS_UP; up <= process->model.flavours; up += 2)
    for (int down = FKS_DOWN; down <= process->model.flavours; down += 2) {
      fks_naming paired = with_pair(process, naming, up, down);
      if (paired.factor > 0)
        namings->items[namings->count++] = paired;
    }
}

bool fks_list_namings(const fks_process *process, const fks_symmetry_group *group, fks_flavours flavours,
                      fks_arena *arena, fks_namings *namings) {
  fks_arena scratch = {0};
  fks_flavours *images = fks_new(&scratch, fks_flavours, group->count);
  fks_naming *plain = fks_new(&scratch, fks_naming, group->count);
  int count = images && plain ? list_images(group, flavours, images, plain) : 0;
  bool has_w = process->model.w_exchange;
  *namings = (fks_namings){0, count ? fks_new(arena, fks_naming, count * (has_w ? MOST_PAIRS : 1)) : NULL};
  for (int k = 0; namings->items && k < count; k++)
    if (has_w)
      add_pairs(process, plain[k], namings);
    else
      namings->items[namings->count++] = plain[k];
  fks_arena_release(&scratch);
  return namings->items;
}
