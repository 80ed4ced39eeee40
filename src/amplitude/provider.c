#include "amplitude/provider.h"

#include "amplitude/blha/blha.h"
#include "amplitude/closed/closed.h"
#include "amplitude/loop/loop.h"
#include "amplitude/recursion/recursion.h"

struct fks_provider {
  fks_arena *arena;
  fks_recursion_cache *recursion;
  fks_loop_cache *loops;
  fks_blha *blha; /* NULL where the loops are our own */
};

fksjet_status fks_provider_new(const fks_calculation *calculation, fks_arena *arena, fks_provider **provider,
                               fksjet_error *error) {
  *provider = fks_new(arena, fks_provider, 1);
  if (!*provider)
    return fks_out_of_memory(error);
  **provider = (fks_provider){arena, fks_recursion_cache_new(arena), fks_loop_cache_new(arena), NULL};
  if (!(*provider)->recursion || !(*provider)->loops)
    return fks_out_of_memory(error);
  return calculation->blha ? fks_blha_new(calculation->card, arena, &(*provider)->blha, error) : FKSJET_OK;
}

bool fks_provider_is_cheap(const fks_amplitude_request *request) {
  return fks_closed_forms_cover(request);
}

static fksjet_status provide_own(fks_provider *provider, const fks_amplitude_request *request,
                                 const fks_amplitudes **amplitudes, fksjet_error *error) {
  if (fks_closed_forms_cover(request))
    return fks_closed_forms_new(request, provider->arena, amplitudes, error);
  if (request->need == FKS_NEED_LOOP && fks_loops_cover(request))
    return fks_loops_new(request, provider->loops, provider->recursion, provider->arena, amplitudes, error);
  fks_amplitude_request trees = *request;
  if (trees.need == FKS_NEED_LOOP)
    trees.need = FKS_NEED_CORRELATED;
  return fks_recursion_new(&trees, provider->recursion, provider->arena, amplitudes, error);
}

fksjet_status fks_provide(fks_provider *provider, const fks_amplitude_request *request,
                          const fks_amplitudes **amplitudes, fksjet_error *error) {
  if (!provider->blha || request->need != FKS_NEED_LOOP)
    return provide_own(provider, request, amplitudes, error);
  fks_amplitude_request without_loop = *request;
  without_loop.need = FKS_NEED_CORRELATED;
  const fks_amplitudes *trees;
  FKS_TRY(provide_own(provider, &without_loop, &trees, error));
  return fks_blha_add(provider->blha, request, trees, amplitudes, error);
}

fksjet_status fks_provider_start(fks_provider *provider, fksjet_error *error) {
  return provider->blha ? fks_blha_start(provider->blha, error) : FKSJET_OK;
}
