#include "amplitude/recursion/cache.h"

#include <string.h>

struct fks_recursion_cache {
  fks_arena *arena;
  struct cached_process {
    fks_bg_process *process;
    struct cached_process *next;
  } * processes;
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

static fks_bg_process *find_or_add(fks_recursion_cache *cache, const fks_content *content, fks_w_lines w) {
  for (const struct cached_process *entry = cache->processes; entry; entry = entry->next)
    if (entry->process->w.lines == w.lines && entry->process->w.left_handed == w.left_handed &&
        !memcmp(&entry->process->basis.content, content, sizeof *content))
      return entry->process;
  struct cached_process *entry = fks_new(cache->arena, struct cached_process, 1);
  if (!entry)
    return NULL;
  *entry = (struct cached_process){fks_bg_process_new(content, w, cache->arena), cache->processes};
  if (entry->process)
    cache->processes = entry;
  return entry->process;
}

const fks_bg_process *fks_cached_process(fks_recursion_cache *cache, const fks_content *content,
                                         fks_w_lines w, bool correlated) {
  fks_bg_process *process = find_or_add(cache, content, w);
  return process && (!correlated || fks_bg_process_add_correlations(process, cache->arena)) ? process : NULL;
}

static bool are_the_same(const fks_bcfw_request *a, const fks_bcfw_request *b) {
  return a->process == b->process && a->carriers[0] == b->carriers[0] && a->carriers[1] == b->carriers[1] &&
         a->chiral == b->chiral && a->left_handed == b->left_handed && a->polarised == b->polarised;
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
