/* What a result says of its events for a shower. */
#pragma once

#include "base/json_tree.h"
#include "base/phrase.h"
#include "result/matched.h"

/* As `events`. Takes NULL. */
void fks_add_events(fks_tree *tree, json_t *root, const fks_matched *matched);

enum { FKS_LINES_OF_EVENTS = 3 };

fks_phrase fks_describe_events(const fks_matched *matched, int line);
