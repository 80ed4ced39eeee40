#include "beam/remarks.h"

fks_beam_remarks fks_beams_remarks(const fks_beams *beams) {
  (void)beams;
  return (fks_beam_remarks){0};
}
