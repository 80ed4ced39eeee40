/* A search of the unit cube for every region that some conditions tell apart, however small. Each region that
 * has been met keeps one point. Walkers start from the least visited ones, pick a condition, and follow its
 * value to where it changes. Nothing that is found here is a sample: it only says where to look. */
#pragma once

#include "sampler/solve.h"

enum { FKS_ENTRANCES = 8 };

/* A region or a mark. */
typedef struct {
  uint64_t key;
  bool is_mark, wanted;
  int visits, merit;
  bool solved;
  fks_location at;
  /* A wanted one may have several parts, so it keeps a random few of the points by which it was entered.
   */
  int times_entered;
  fks_location *entrances; /* NULL until then, or if there is no room */
} fks_niche;

typedef struct {
  const fks_terrain *terrain;
  uint64_t random;
  int n_niches, n_regions, n_wanted;
  fks_niche *niches;
  int n_entrances;
  fks_location *entrances;
  int16_t *table;     /* of the niches by key: an index plus 1, or 0 */
  fks_values *values; /* of the last look */
  fks_solver solver;
  long looks, looks_at_last_find;
} fks_explorer;

/* False without memory. */
bool fks_explorer_init(fks_explorer *explorer, int most_conditions, fks_arena *arena);

/* Forgets the last terrain. */
void fks_explorer_start(fks_explorer *explorer, const fks_terrain *terrain, uint64_t random);

/* Goes on until nothing new has turned up for a while, or the looks so far come to `most_looks`. With
 * `until_wanted`, only a wanted point or that limit ends it. */
void fks_explore(fks_explorer *explorer, long most_looks, bool until_wanted);

/* Afterwards, for at most so many more looks: tries every way out of the thin niches, and the way to the
 * terrain's goal from every wanted one. */
void fks_explore_thin_niches(fks_explorer *explorer, long more_looks);

/* Likewise: from all over the cube, makes for the sides that each wanted niche is on. That finds its mirror
 * images, and its other parts. */
void fks_explore_likenesses(fks_explorer *explorer, long more_looks);

/* The share of the points within `distance` on each axis that are wanted. */
double fks_wanted_near(fks_explorer *explorer, const fks_location *at, double distance);

/* What seeds climb: `find` gives the heights, and may be asked for about `most_places`. */
typedef struct {
  void (*find)(void *context, const fks_location at[FKS_WALKERS], fks_values heights);
  void *context;
  double most_places;
} fks_relief;

/* Up to `most` wanted points, as many in each niche, and spread within it about as the heights are. Returns
 * their number. */
int fks_sow(fks_explorer *explorer, fks_relief relief, int most, fks_location *seeds);

/* For pursue.c and sow.c. */
enum { FKS_MOST_NICHES = 4096 };
void fks_look(fks_explorer *explorer, const fks_location *at, fks_sighting *seen);
bool fks_is_in_niche(const fks_niche *niche, const fks_sighting *seen);
void fks_look_around(fks_explorer *explorer, const fks_location *at, double distance, fks_sighting *seen);
/* `from` is what was seen where the way began, or NULL if that was anywhere. */
void fks_note_sighting(fks_explorer *e, const fks_location *at, const fks_sighting *seen,
                       const fks_sighting *from);

/* From outside, the middle of the window. Otherwise a little beyond a bound. */
double fks_goal_for(fks_explorer *e, fks_window window, double value);

/* Reflects one axis or two, or moves to their other half. A map that has a sign or a choice repeats itself
 * so. */
void fks_mirror(fks_explorer *e, fks_location *at);
