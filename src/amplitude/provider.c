#include "amplitude/provider.h"

#include "amplitude/closed/closed.h"
#include "amplitude/recursion/recursion.h"

struct fks_provider {
  const fks_card *card;
  fks_arena *arena;
  fks_recursion_cache *recursion;
};

fksjet_status fks_provider_new(const fks_card *card, fks_arena *arena, fks_provider **provider,
                               fksjet_error *error) {
  *provider = fks_new(arena, fks_provider, 1);
  if (!*provider)
    return fks_out_of_memory(error);
  **provider = (fks_provider){card, arena, fks_recursion_cache_new(arena)};
  return (*provider)->recursion ? FKSJET_OK : fks_out_of_memory(error);
}

bool fks_provider_is_cheap(const fks_amplitude_request *request) {
  return fks_closed_forms_cover(request);
}

fksjet_status fks_provide(fks_provider *provider, const fks_amplitude_request *request,
                          const fks_amplitudes **amplitudes, fksjet_error *error) {
  if (fks_closed_forms_cover(request))
    return fks_closed_forms_new(request, provider->arena, amplitudes, error);
  fks_amplitude_request trees = *request;
  if (trees.need == FKS_NEED_LOOP)
    trees.need = FKS_NEED_CORRELATED;
  return fks_recursion_new(&trees, provider->recursion, provider->arena, amplitudes, error);
}
