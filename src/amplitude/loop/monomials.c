#include "amplitude/loop/monomials.h"

/* The place of m (q^mu)^power. */
static uint8_t place(const uint8_t *exponents, int mu, int power) {
  int e[4] = {exponents[0], exponents[1], exponents[2], exponents[3]};
  e[mu] += power;
  int last_two = e[2] + e[3], last_three = e[1] + last_two;
  return (uint8_t)(fks_monomials_up_to(e[0] + last_three - 1) +
                   last_three * (last_three + 1) * (last_three + 2) / 6 + last_two * (last_two + 1) / 2 +
                   e[3]);
}

static void describe(fks_monomials *monomials, const uint8_t *exponents, int degree) {
  int m = place(exponents, 0, 0);
  monomials->pairings[m] = 1;
  for (int mu = 0; mu < 4; mu++) {
    monomials->exponents[m][mu] = exponents[mu];
    if (exponents[mu])
      monomials->lowered[m][mu] = place(exponents, mu, -1);
    for (int others = exponents[mu] - 1; others >= 0; others -= 2)
      monomials->pairings[m] *= mu ? -others : others;
    for (int power = 0; degree + power <= FKS_LOOP_MAX_LEGS; power++)
      monomials->times[power][m][mu] = place(exponents, mu, power);
  }
}

void fks_monomials_init(fks_monomials *monomials) {
  *monomials = (fks_monomials){0};
  for (int degree = 0; degree <= FKS_LOOP_MAX_LEGS; degree++)
    for (int t = 0; t <= degree; t++)
      for (int x = 0; t + x <= degree; x++)
        for (int y = 0; t + x + y <= degree; y++)
          describe(monomials, (const uint8_t[]){t, x, y, degree - t - x - y}, degree);
}
