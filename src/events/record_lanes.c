#include "events/record_lanes.h"

void fks_record_events(const fks_weighed *pack, struct fks_event_buffer *target) {
  (void)pack;
  (void)target;
}
