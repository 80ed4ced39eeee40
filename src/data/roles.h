/* Which of a table's errors are sums of others, and must not be added to them. Private to data/. */
#pragma once

#include "data/sources.h"

/* By the card's `errors`, or else by the sources' names and sizes. What a user should check is added to
 * `doubts`. */
fksjet_status fks_assign_roles(fks_data_origin *origin, const fks_histogram_card *histogram,
                               fks_phrase *doubts, fksjet_error *error);
