#include "amplitude/recursion/cache.h"

struct fks_recursion_cache {
  fks_arena *arena;
  /* By the counts of a content. The last index is 2 for a left-handed lepton current. */
  fks_bg_process *processes[FKS_MAX_LINES + 1][FKS_MAX_LEGS + 1][FKS_MAX_PHOTONS + 1][3];
  bool currents_only;
  struct cached_formula {
    fks_bcfw_request request;
    const fks_bcfw_formula *formula;
    struct cached_formula *next;
  } * formulas;
};

fks_recursion_cache *fks_recursion_cache_new(fks_arena *arena) {
  fks_recursion_cache *cache = fks_new(arena, fks_recursion_cache, 1);
  if (cache)
    cache->arena = arena;
  return cache;
}

void fks_recursion_use_currents(fks_recursion_cache *cache) {
  cache->currents_only = true;
}

bool fks_uses_formulas(const fks_recursion_cache *cache) {
  return !cache->currents_only;
}

const fks_bg_process *fks_cached_process(fks_recursion_cache *cache, const fks_content *content,
                                         bool left_handed, bool correlated) {
  fks_bg_process **process = &cache->processes[content->n_lines][content->n_gluons][content->n_photons]
                                              [content->n_lepton_currents + left_handed];
  if (!*process)
    *process = fks_bg_process_new(content, left_handed, cache->arena);
  return *process && (!correlated || fks_bg_process_add_correlations(*process, cache->arena)) ? *process
                                                                                              : NULL;
}

static bool are_the_same(const fks_bcfw_request *a, const fks_bcfw_request *b) {
  return a->process == b->process && a->carriers[0] == b->carriers[0] && a->carriers[1] == b->carriers[1] &&
         a->chiral == b->chiral && a->polarised == b->polarised;
}

const fks_bcfw_formula *fks_cached_formula(fks_recursion_cache *cache, const fks_bcfw_request *request) {
  for (const struct cached_formula *entry = cache->formulas; entry; entry = entry->next)
    if (are_the_same(&entry->request, request))
      return entry->formula;
  struct cached_formula *entry = fks_new(cache->arena, struct cached_formula, 1);
  if (!entry)
    return NULL;
  *entry = (struct cached_formula){*request, fks_bcfw_formula_new(request, cache->arena), cache->formulas};
  if (entry->formula)
    cache->formulas = entry;
  return entry->formula;
}
