#include "run/run.h"

fksjet_status fks_grid_outlet_open(fksjet_run *run, fks_outlet *outlet, fksjet_error *error) {
  (void)run;
  (void)outlet;
  (void)error;
  return FKSJET_OK;
}
