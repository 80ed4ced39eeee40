/* The formulas in single precision. */
#include "amplitude/recursion/rough.h"

#include "amplitude/recursion/bcfw/overlaps.h"

vmask fks_bcfw_rough_grams(const fks_bcfw_grams *grams, vreal limit, vreal *scratch) {
  vreal unit = unit_of_brackets(grams);
  vmask near = find_values(grams, unit, (number *)scratch) > limit;
  if (!v_any(near))
    find_grams(grams, unit, (number *)scratch);
  return near;
}
