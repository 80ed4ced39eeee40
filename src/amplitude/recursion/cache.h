/* What lists share: the processes and the on-shell formulas. Both functions return NULL when memory runs out.
 */
#pragma once

#include "amplitude/recursion/bcfw/formula.h"
#include "amplitude/recursion/recursion.h"

const fks_bg_process *fks_cached_process(fks_recursion_cache *cache, const fks_content *content,
                                         fks_w_lines w, bool correlated);

bool fks_uses_formulas(const fks_recursion_cache *cache);
const fks_bcfw_formula *fks_cached_formula(fks_recursion_cache *cache, const fks_bcfw_request *request);
