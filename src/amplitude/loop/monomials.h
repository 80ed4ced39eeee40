/* A symmetric tensor is a list over the monomials in the four components q^mu of the loop momentum.
 * They are in rising degree, so that a tensor begins with those of lower rank; q^mu is number 1 + mu. */
#pragma once

#include <stdint.h>

enum {
  FKS_LOOP_MAX_LEGS = 6, /* a lepton current is one; also the highest rank */
  FKS_LOOP_SETS = 1 << FKS_LOOP_MAX_LEGS,
  FKS_MONOMIALS = 210,
};

/* The number of monomials up to this degree; 0 for a degree from -4 to -1. */
static inline int fks_monomials_up_to(int degree) {
  return (degree + 1) * (degree + 2) * (degree + 3) * (degree + 4) / 24;
}

/* Those of one degree that lack the components before q^mu. They are the last of their degree, and their
 * products with q^0, then with q^1 and so on, are the next degree in its order. */
static inline int fks_monomials_from(int mu, int degree) {
  int count = 1;
  for (int k = 1; k < 4 - mu; k++)
    count = count * (degree + k) / k;
  return count;
}

typedef struct {
  double exponents[FKS_MONOMIALS][4];
  double pairings[FKS_MONOMIALS];    /* the sum over all ways to pair its components with the metric */
  uint8_t lowered[FKS_MONOMIALS][4]; /* m / q^mu where it divides, and 0 elsewhere */
  uint8_t times[FKS_LOOP_MAX_LEGS + 1][FKS_MONOMIALS][4]; /* m (q^mu)^power, up to the highest rank */
} fks_monomials;

void fks_monomials_init(fks_monomials *monomials);
