#include "engine/view.h"

#include <string.h>

fksjet_status fks_view_init(fks_view *view, const fks_calculation *calculation, int histogram,
                            fks_arena *arena, fksjet_error *error) {
  view->calculation = calculation;
  view->histogram = &calculation->histograms[histogram];
  view->readings = view->by_extra_partons;
  for (int extra = 0; extra <= (int)calculation->order; extra++) {
    fks_reading *reading = &view->by_extra_partons[extra];
    FKS_TRY(fks_analysis_of_histogram(calculation, histogram, fks_count_jets(calculation) + extra, arena,
                                      &reading->analysis, &reading->conditions, error));
    reading->layout = fks_analysis_layout_of(reading->analysis);
    reading->scratch = fks_new(arena, vreal, fks_analysis_scratch_size(reading->analysis));
    reading->bins = fks_new(arena, vreal, reading->layout.n_slots);
    reading->scales = fks_new(arena, vreal, 2 * reading->layout.n_scales);
    reading->shares = fks_new(arena, vreal, reading->layout.n_slots);
    if (!reading->scratch || !reading->bins || !reading->scales || !reading->shares)
      return fks_out_of_memory(error);
  }
  return FKSJET_OK;
}

vmask fks_view_move(fks_view *view, const fks_location *at) {
  fks_load_locations(at, fks_term_dimensions(&view->term).total, view->random);
  fks_sample_generate(&view->term, &view->calculation->subtraction, view->random, &view->sample);
  fks_frame_event(view->term.process, &view->sample.frame, &view->event);
  return view->sample.weight > 0;
}

vmask fks_view_read(fks_view *view, int event, const fks_point *point) {
  fks_reading *reading = &view->readings[event];
  fks_point_event(fks_legs_at(&view->term, event), &view->sample.frame, point, &view->event);
  return fks_analyse(reading->analysis, &view->event, reading->scratch, reading->bins, reading->scales,
                     reading->shares);
}

void fks_report_reading(const fks_reading *reading, vmask valid, vmask wanted, int first, fks_sighting *seen,
                        fks_values *values) {
  vmask n_met, regions = fks_region_of(&reading->conditions, reading->scratch, &n_met);
  for (int lane = 0; lane < FKS_LANES; lane++)
    seen[first + lane] = (fks_sighting){valid[lane], valid[lane] & wanted[lane],
                                        .region = (uint64_t)regions[lane], .merit = (int)n_met[lane]};
  for (int k = 0; k < reading->conditions.count; k++) {
    vreal value = fks_condition_value(&reading->conditions.items[k], reading->scratch);
    memcpy(values[k] + first, &value, sizeof value);
  }
}

fks_window fks_window_in(const fks_reading *reading, int condition, double choice) {
  fks_window window;
  fks_condition_window(&reading->conditions.items[condition], choice, &window.low, &window.high);
  return window;
}
