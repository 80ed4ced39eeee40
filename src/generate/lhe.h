/* Matched events as Les Houches text, version 3 (arXiv:1405.1067). The functions write as those of
 * events/digits.h do. */
#pragma once

#include <stdio.h>

#include "generate/plan.h"

#define FKS_LHE_FOOTER "</LesHouchesEvents>\n"

/* No event is longer. */
size_t fks_room_of_lhe_event(const fks_event_plan *plan);

char *fks_put_lhe_event(char *at, const fks_event_plan *plan, const fks_matched_event *event,
                        const double *weights);

void fks_write_lhe_header(const fks_event_plan *plan, FILE *out);
