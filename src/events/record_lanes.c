#include <string.h>

#include "engine/sink_pack.h"
#include "events/record.h"

/* No row has more before its weights: the partons twice, the colourless legs, and 35 numbers. */
enum { MAX_KINEMATICS = 4 * (2 * FKS_MAX_PARTONS + FKS_MAX_COLOURLESS) + 35 };

static void put_momentum(vreal *values, vmomentum p) {
  memcpy(values, &p, sizeof p);
}

static vmomentum from_breit_frame(const fks_event *event, vmomentum p) {
  const vmomentum *axes = event->to_lab;
  return p_add(p_add(p_scale(p.e, axes[0]), p_scale(p.x, axes[1])),
               p_add(p_scale(p.y, axes[2]), p_scale(p.z, axes[3])));
}

static void describe_dis(const fks_sink_pack *pack, const fks_event *event, int n_partons, const int *at,
                         vreal *values) {
  const fks_frame *frame = &pack->sample->frame;
  for (int i = 0; i < n_partons; i++) {
    put_momentum(values + at[FKS_FIELD_BREIT_PARTONS] + 4 * i, event->partons[i]);
    put_momentum(values + at[FKS_FIELD_PARTONS] + 4 * i, from_breit_frame(event, event->partons[i]));
  }
  vmomentum lepton =
      p_boost_z(pack->sample->born.p[pack->term->space.legs.count - 1], frame->boost, 1 / frame->boost);
  put_momentum(values + at[FKS_FIELD_SCATTERED] + 4 * !fks_hadron_side(pack->term->process),
               from_breit_frame(event, lepton));
  const vreal variables[] = {frame->q2, frame->x_bj, frame->y_bj};
  memcpy(values + at[FKS_FIELD_DIS], variables, sizeof variables);
  memcpy(values + at[FKS_FIELD_BREIT_TO_LAB], event->to_lab, sizeof event->to_lab);
}

/* The analysis sees an annihilation at rest, which it is not if the beams' energies differ. */
static void describe_head_on(const fks_process *process, const fks_event *event, int n_partons,
                             vreal *partons) {
  double boost = process->frame == FKS_FRAME_CENTRE_OF_MASS
                     ? sqrt(process->sources[0].energy / process->sources[1].energy)
                     : 1;
  for (int i = 0; i < n_partons; i++)
    put_momentum(partons + 4 * i, boost == 1
                                      ? event->partons[i]
                                      : p_boost_z(event->partons[i], v_splat(boost), v_splat(1 / boost)));
}

static void describe_beams(const fks_process *process, const fks_frame *frame, const fks_point *point,
                           const int *at, vreal *values) {
  for (int side = 0; side < 2; side++) {
    values[at[FKS_FIELD_X] + side] = v_exp(point->log_x[side]);
    values[at[FKS_FIELD_Y_PHOTON] + side] = frame->flux_y[side];
    vreal left = process->sources[side].energy * (1 - frame->flux_y[side]);
    if (process->sources[side].has_flux)
      put_momentum(values + at[FKS_FIELD_SCATTERED] + 4 * side,
                   (vmomentum){.e = left, .z = fks_beam_sign(side) * left});
  }
}

static void describe(const fks_sink_pack *pack, int index, const int *at, vreal *values) {
  const fks_process *process = pack->term->process;
  const fks_legs *legs = fks_legs_at(pack->term, index);
  const fks_frame *frame = &pack->sample->frame;
  const fks_point *point = fks_point_at(pack->sample, index);
  int n_partons = legs->n_partons;
  fks_event event;
  fks_frame_event(process, frame, &event);
  fks_point_event(legs, frame, point, &event);
  memset(values, 0, (size_t)at[FKS_FIELD_WEIGHTS] * sizeof *values);
  values[at[FKS_FIELD_N_PARTONS]] = v_splat(n_partons);
  memcpy(values + at[FKS_FIELD_SCALES], pack->events[index].scales, 2 * sizeof *values);
  describe_beams(process, frame, point, at, values);
  if (process->map == FKS_MAP_DIS)
    describe_dis(pack, &event, n_partons, at, values);
  else
    describe_head_on(process, &event, n_partons, values + at[FKS_FIELD_PARTONS]);
  for (int i = 0; i < legs->n_recoiling - n_partons; i++)
    put_momentum(values + at[FKS_FIELD_COLOURLESS] + 4 * i, event.colourless[i]);
}

/* Beyond the range of the subtraction a counter-event weighs nothing, and is left out. */
static unsigned weighty_lanes(const fks_sink_pack *pack, int index) {
  vmask weighty = {0};
  for (int k = 0; k <= pack->n_variations; k++)
    weighty |= pack->events[index].weights[k] != 0;
  return v_bits(weighty & pack->events[index].lanes);
}

static void copy_lane(const vreal *values, int count, int lane, double *row) {
  for (int k = 0; k < count; k++)
    row[k] = values[k][lane];
}

static void record(const fks_sink_pack *pack, void *buffer) {
  static const int most_partons_first[FKS_MAX_EVENTS] = {FKS_AT_REAL, FKS_AT_BORN, FKS_AT_PROJECTION};
  fks_event_buffer *target = buffer;
  const int *at = target->layout->at;
  vreal values[FKS_MAX_EVENTS][MAX_KINEMATICS];
  unsigned lanes[FKS_MAX_EVENTS] = {0};
  FKS_FOR_EACH_EVENT (index, pack->term) {
    lanes[index] = weighty_lanes(pack, index);
    if (lanes[index])
      describe(pack, index, at, values[index]);
  }
  for (int lane = 0; lane < FKS_LANES; lane++) {
    size_t first = target->n_rows;
    for (int k = 0; k < FKS_MAX_EVENTS; k++) {
      int index = most_partons_first[k];
      if (!(lanes[index] >> lane & 1))
        continue;
      double *row = fks_event_row(target, target->n_rows);
      copy_lane(values[index], at[FKS_FIELD_WEIGHTS], lane, row);
      copy_lane(pack->events[index].weights, 1 + pack->n_variations, lane, row + at[FKS_FIELD_WEIGHTS]);
      row[at[FKS_FIELD_OPENS_GROUP]] = target->n_rows++ == first;
    }
  }
}

const fks_event_methods FKS_OWN_COPY(fks_event_methods) = {record};
