#pragma once

#include "fks/weighed.h"

struct fks_event_buffer;

/* Copies the groups of a pack into the buffer of their block. */
void fks_record_events(const fks_weighed *pack, struct fks_event_buffer *target);
