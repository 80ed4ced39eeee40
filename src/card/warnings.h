#pragma once

#include "card/reader.h"

/* Warns of histograms that must stay empty or look mistaken and, at NLO, of those where fixed order is known
 * to fail. */
fksjet_status fks_add_warnings(fks_reader *reader);
