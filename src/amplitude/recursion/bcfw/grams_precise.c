/* The formulas in double precision. */
#include "amplitude/recursion/precise.h"

#include "amplitude/recursion/bcfw/overlaps.h"

vmask fks_bcfw_precise_grams(const fks_bcfw_grams *grams, vreal limit, vreal *scratch) {
  vreal unit = unit_of_brackets(grams);
  vmask near = find_values(grams, unit, (number *)scratch) > limit;
  find_grams(grams, unit, (number *)scratch);
  return near;
}
