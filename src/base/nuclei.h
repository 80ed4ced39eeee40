/* Nucleons and nuclei: their names, masses and sizes. */
#pragma once

#include <stdbool.h>

#define FKS_HBAR_C 0.1973269804 /* GeV fm */

#define FKS_FM2_PER_MB 0.1

/* In GeV, from CODATA 2018. */
#define FKS_PROTON_MASS 0.93827208816
#define FKS_NEUTRON_MASS 0.93956542052
#define FKS_ATOMIC_MASS_UNIT 0.93149410242

/* In GeV^2: the proton's form factor is 1 / (1 + Q^2 / this)^2. */
#define FKS_DIPOLE_MASS2 0.71

/* A nucleon has a = 1. All is 0 for anything that is not known to be either. */
typedef struct {
  int a, z;
  bool anti;
} fks_nucleus;

#define FKS_LEAD ((fks_nucleus){208, 82, false})
#define FKS_GOLD ((fks_nucleus){197, 79, false})

static inline bool fks_same_nucleus(fks_nucleus one, fks_nucleus other) {
  return one.a == other.a && one.z == other.z && one.anti == other.anti;
}

enum { FKS_MAX_MASS_NUMBER = 999 }; /* the three digits of a PDG code */

/* Of "neutron", "nbar", "deuteron", "Pb", "lead", "He3", "3He", "1000822080" and the like. An element alone
 * is its usual isotope. */
fks_nucleus fks_nucleus_named(const char *name);

/* In GeV, and within 0.3% of M / A. */
double fks_mass_per_nucleon(fks_nucleus nucleus);

/* In fm: 1.2 A^(1/3), the textbook radius of a uniform sphere. */
double fks_nuclear_radius(double mass_number);

/* In fm: the root mean square radius of the dipole form factor. */
double fks_nucleon_radius(void);

/* In fm: 1.12 A^(1/3) - 0.86 A^(-1/3) to two decimals, and the skin that goes with it. */
double fks_woods_saxon_radius(int mass_number);
#define FKS_WOODS_SAXON_SKIN 0.54
