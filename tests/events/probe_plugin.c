/* Holds every batch of a run in DIS to what events.h promises, and prints its counts and a checksum. With the
 * option `stop` or `fail`, it does that at its second batch. */
#include <inttypes.h>
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "fksjet/events.h"

#ifndef VERSIONS_AHEAD
#define VERSIONS_AHEAD 0
#endif

typedef struct {
  const fksjet_event_info *info;
  pthread_t thread;
  uint64_t batches, groups, checksum;
  int64_t last_group;
  double sum;
} probe;

static fksjet_status begin(void **user, const fksjet_event_info *info, fksjet_error *error) {
  (void)error;
  probe *self = *user = malloc(sizeof *self);
  if (self)
    *self = (probe){.info = info, .thread = pthread_self()};
  return self ? FKSJET_OK : FKSJET_FAILED;
}

static bool agree(double one, double other, double size) {
  return fabs(one - other) <= 1e-9 * size;
}

static const char *fault_of_event(const fksjet_event_info *info, const fksjet_event_batch *batch, size_t e) {
  int hadron = abs(info->beam_ids[1]) > 100, lepton = !hadron;
  double size = info->beam_energies[hadron], ht = 0;
  const double *scattered = batch->scattered + 8 * e + 4 * lepton, *axes = batch->breit_to_lab + 16 * e;
  double first = batch->x[2 * e] * info->beam_energies[0],
         second = batch->x[2 * e + 1] * info->beam_energies[1];
  double left[4] = {first + second - scattered[0], -scattered[1], -scattered[2],
                    first - second - scattered[3]};
  for (int i = 0; i < info->max_partons; i++) {
    size_t at = 4 * (e * info->max_partons + i);
    const double *lab = batch->partons + at, *breit = batch->breit_partons + at;
    if ((lab[0] > 0) != (i < batch->n_partons[e]))
      return "the number of partons";
    ht += hypot(breit[1], breit[2]);
    for (int j = 0; j < 4; j++) {
      left[j] -= lab[j];
      if (!agree(lab[j],
                 breit[0] * axes[j] + breit[1] * axes[4 + j] + breit[2] * axes[8 + j] +
                     breit[3] * axes[12 + j],
                 size))
        return "the Breit frame";
    }
  }
  if (!agree(fabs(left[0]) + fabs(left[1]) + fabs(left[2]) + fabs(left[3]), 0, size))
    return "the sum of the momenta";
  const double *dis = batch->dis + 3 * e;
  double s = 4 * info->beam_energies[0] * info->beam_energies[1];
  double q2 = 2 * info->beam_energies[lepton] * (scattered[0] + (lepton ? 1 : -1) * scattered[3]);
  if (!agree(dis[0], q2, s) || !agree(dis[0], s * dis[1] * dis[2], q2))
    return "Q^2, x and y";
  if (!agree(batch->scales[2 * e], sqrt(dis[0]), size) || !agree(batch->scales[2 * e + 1], ht, size))
    return "the scales, which the card is to set to Q and ht";
  return batch->is_lo[e] == (strstr(info->term_names[batch->term[e]], "Born") != NULL) ? NULL : "is_lo";
}

static const char *fault_of_group(probe *self, const fksjet_event_batch *batch, size_t g) {
  int64_t first = batch->group_start[g], end = batch->group_start[g + 1];
  if (end - first < 1 || end - first > 2 || (self->groups++ && batch->group[first] != self->last_group + 1))
    return "the groups";
  self->last_group = batch->group[first];
  for (int64_t e = first; e < end; e++) {
    const char *fault = fault_of_event(self->info, batch, (size_t)e);
    if (fault || batch->group[e] != self->last_group)
      return fault ? fault : "a group's number";
    uint64_t bits;
    memcpy(&bits, &batch->weights[e * self->info->n_weights], sizeof bits);
    self->checksum = self->checksum * 1000003 + bits;
    self->sum += batch->weights[e * self->info->n_weights];
  }
  return NULL;
}

static bool is_told_to(const probe *self, const char *option) {
  return self->batches == 2 && self->info->n_options && strcmp(self->info->option_names[0], option) == 0;
}

static fksjet_status examine(void *user, const fksjet_event_batch *batch, bool *stop, fksjet_error *error) {
  probe *self = user;
  self->batches++;
  *stop = is_told_to(self, "stop");
  const char *fault = is_told_to(self, "fail") ? self->info->option_values[0] : NULL;
  if (!pthread_equal(self->thread, pthread_self()) ||
      batch->group_start[batch->n_groups] != (int64_t)batch->n_events)
    fault = "the thread, or the end of the batch";
  for (size_t g = 0; !fault && g < batch->n_groups; g++)
    fault = fault_of_group(self, batch, g);
  if (fault)
    snprintf(error->message, sizeof error->message, "wrong: %s", fault);
  return fault ? FKSJET_FAILED : FKSJET_OK;
}

static fksjet_status print(void *user, uint64_t points, fksjet_error *error) {
  (void)error;
  const probe *self = user;
  printf("{\"groups\": %" PRIu64 ", \"last\": %" PRId64 ", \"checksum\": %" PRIu64 ", \"value\": %.17g}\n",
         self->groups, self->last_group, self->checksum, self->sum / (double)points);
  return FKSJET_OK;
}

const fksjet_event_handler fksjet_plugin = {.version = FKSJET_EVENTS_VERSION + VERSIONS_AHEAD,
                                            .begin = begin,
                                            .batch = examine,
                                            .end = print,
                                            .release = free};
