#include "events/batch.h"

#include <string.h>

/* Enough that a call into Python costs nothing, and little enough for the cache. */
enum { BATCH_BYTES = 1 << 20, FEWEST_EVENTS = 256 };

static fks_event_layout layout_of(const fksjet_event_info *info, bool dis) {
  const int lengths[FKS_FIELDS] = {[FKS_FIELD_OPENS_GROUP] = 1,
                                   [FKS_FIELD_N_PARTONS] = 1,
                                   [FKS_FIELD_PARTONS] = 4 * info->max_partons,
                                   [FKS_FIELD_SCALES] = 2,
                                   [FKS_FIELD_X] = 2,
                                   [FKS_FIELD_Y_PHOTON] = 2,
                                   [FKS_FIELD_SCATTERED] = 8,
                                   [FKS_FIELD_DIS] = dis ? 3 : 0,
                                   [FKS_FIELD_BREIT_PARTONS] = dis ? 4 * info->max_partons : 0,
                                   [FKS_FIELD_BREIT_TO_LAB] = dis ? 16 : 0,
                                   [FKS_FIELD_COLOURLESS] = 4 * info->n_colourless,
                                   [FKS_FIELD_WEIGHTS] = info->n_weights};
  fks_event_layout layout = {{0}};
  for (int field = 0; field < FKS_FIELDS; field++)
    layout.at[field + 1] = layout.at[field] + lengths[field];
  return layout;
}

bool fks_batcher_init(fks_event_batcher *batcher, const fksjet_event_info *info, fks_rank rank, bool dis,
                      fks_arena *arena) {
  fks_event_layout layout = layout_of(info, dis);
  size_t capacity = FEWEST_EVENTS + BATCH_BYTES / (sizeof(double) * (size_t)layout.at[FKS_FIELDS]);
  *batcher = (fks_event_batcher){.layout = layout,
                                 .max_group = (size_t)info->max_group,
                                 .capacity = capacity,
                                 .seed = info->seed,
                                 .rank = rank,
                                 .group_start = fks_new(arena, int64_t, capacity + 1),
                                 .group = fks_new(arena, int64_t, capacity),
                                 .term = fks_new(arena, int32_t, capacity),
                                 .replica = fks_new(arena, int32_t, capacity),
                                 .n_partons = fks_new(arena, int32_t, capacity),
                                 .is_lo = fks_new(arena, uint8_t, capacity)};
  for (int field = FKS_FIELD_PARTONS; field < FKS_FIELDS; field++) {
    size_t length = fks_field_length(&layout, field);
    bool exists = length || field == FKS_FIELD_PARTONS || field == FKS_FIELD_COLOURLESS;
    if (exists && !(batcher->fields[field] = fks_new(arena, double, capacity *length)))
      return false;
  }
  return batcher->group_start && batcher->group && batcher->term && batcher->replica && batcher->n_partons &&
         batcher->is_lo;
}

static void copy_fields(const fks_event_batcher *batcher, const double *row, size_t event, double factor) {
  const fks_event_layout *layout = &batcher->layout;
  for (int field = FKS_FIELD_PARTONS; field < FKS_FIELD_WEIGHTS; field++) {
    size_t length = fks_field_length(layout, field);
    if (length)
      memcpy(batcher->fields[field] + event * length, row + layout->at[field], length * sizeof *row);
  }
  size_t n_weights = fks_field_length(layout, FKS_FIELD_WEIGHTS);
  for (size_t k = 0; k < n_weights; k++)
    batcher->fields[FKS_FIELD_WEIGHTS][event * n_weights + k] =
        factor * row[layout->at[FKS_FIELD_WEIGHTS] + k];
}

size_t fks_batcher_add(fks_event_batcher *batcher, const fks_event_buffer *buffer, size_t first, bool is_lo,
                       double factor) {
  const int *at = batcher->layout.at;
  for (; first < buffer->n_rows; first++) {
    const double *row = fks_event_row(buffer, first);
    size_t event = batcher->n_events;
    if (row[at[FKS_FIELD_OPENS_GROUP]] != 0) {
      if (event + batcher->max_group > batcher->capacity)
        break;
      batcher->group_start[batcher->n_groups++] = (int64_t)event;
    }
    batcher->group[event] = fks_group_number(
        batcher->seed, fks_serial_in_run(batcher->rank, batcher->groups_before + batcher->n_groups - 1), 63);
    batcher->term[event] = buffer->term;
    batcher->replica[event] = buffer->replica;
    batcher->is_lo[event] = is_lo;
    batcher->n_partons[event] = (int32_t)row[at[FKS_FIELD_N_PARTONS]];
    copy_fields(batcher, row, event, factor);
    batcher->n_events++;
  }
  return first;
}

fksjet_event_batch fks_batcher_take(fks_event_batcher *batcher) {
  batcher->group_start[batcher->n_groups] = (int64_t)batcher->n_events;
  fksjet_event_batch batch = {.n_events = batcher->n_events,
                              .n_groups = batcher->n_groups,
                              .group_start = batcher->group_start,
                              .group = batcher->group,
                              .term = batcher->term,
                              .replica = batcher->replica,
                              .is_lo = batcher->is_lo,
                              .weights = batcher->fields[FKS_FIELD_WEIGHTS],
                              .n_partons = batcher->n_partons,
                              .partons = batcher->fields[FKS_FIELD_PARTONS],
                              .scales = batcher->fields[FKS_FIELD_SCALES],
                              .x = batcher->fields[FKS_FIELD_X],
                              .y_photon = batcher->fields[FKS_FIELD_Y_PHOTON],
                              .scattered = batcher->fields[FKS_FIELD_SCATTERED],
                              .dis = batcher->fields[FKS_FIELD_DIS],
                              .breit_partons = batcher->fields[FKS_FIELD_BREIT_PARTONS],
                              .breit_to_lab = batcher->fields[FKS_FIELD_BREIT_TO_LAB],
                              .colourless = batcher->fields[FKS_FIELD_COLOURLESS]};
  batcher->groups_before += batcher->n_groups;
  batcher->n_events = batcher->n_groups = 0;
  return batch;
}
