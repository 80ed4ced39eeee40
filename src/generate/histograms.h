/* The events' sums to `matched` in a result. */
#pragma once

#include "generate/output.h"
#include "run/production.h"

/* `fixed_order` has the total that normalised histograms are divided by. It adds warnings too. False without
 * memory. */
bool fks_collect_matched(const fks_event_output *output, const fks_production *fixed_order,
                         fks_result *result);
