#include "base/nuclei.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/words.h"

enum { NEUTRON = 2112, FIRST_NUCLEUS = 1000000000, LONGEST_NAME = 32 };

static const char digits[] = "0123456789";

/* The beams and targets of accelerators, each with the isotope that is used there, or else the commonest. */
static const struct {
  const char *symbol, *name;
  int z, a;
} elements[] = {
    {"H", "hydrogen", 1, 1},     {"He", "helium", 2, 4},      {"Li", "lithium", 3, 7},
    {"Be", "beryllium", 4, 9},   {"C", "carbon", 6, 12},      {"N", "nitrogen", 7, 14},
    {"O", "oxygen", 8, 16},      {"Ne", "neon", 10, 20},      {"Mg", "magnesium", 12, 24},
    {"Al", "aluminium", 13, 27}, {"Al", "aluminum", 13, 27},  {"Si", "silicon", 14, 28},
    {"S", "sulphur", 16, 32},    {"S", "sulfur", 16, 32},     {"Ar", "argon", 18, 40},
    {"Ca", "calcium", 20, 40},   {"Ti", "titanium", 22, 48},  {"Fe", "iron", 26, 56},
    {"Ni", "nickel", 28, 58},    {"Cu", "copper", 29, 63},    {"Kr", "krypton", 36, 84},
    {"Zr", "zirconium", 40, 96}, {"Ru", "ruthenium", 44, 96}, {"Ag", "silver", 47, 107},
    {"In", "indium", 49, 115},   {"Sn", "tin", 50, 120},      {"Xe", "xenon", 54, 129},
    {"W", "tungsten", 74, 184},  {"Pt", "platinum", 78, 195}, {"Au", "gold", 79, 197},
    {"Pb", "lead", 82, 208},     {"Bi", "bismuth", 83, 209},  {"U", "uranium", 92, 238},
};

static const struct {
  const char *name;
  int z, a;
} own_names[] = {{"neutron", 0, 1},  {"n0", 0, 1},        {"d", 1, 2},
                 {"deuteron", 1, 2}, {"deuterium", 1, 2}, {"triton", 1, 3},
                 {"tritium", 1, 3},  {"helion", 2, 3},    {"alpha", 2, 4}};

static fks_nucleus checked(int a, int z) {
  return a >= 1 && a >= z && a <= FKS_MAX_MASS_NUMBER ? (fks_nucleus){a, z, false} : (fks_nucleus){0};
}

/* A nucleus's is 100ZZZAAA0. */
static fks_nucleus of_code(long code) {
  long rest = code - FIRST_NUCLEUS;
  if (code == NEUTRON)
    return checked(1, 0);
  return rest > 0 && rest < 10000000 ? checked((int)(rest / 10 % 1000), (int)(rest / 10000))
                                     : (fks_nucleus){0};
}

/* The mass number may stand before or after the element. */
static fks_nucleus of_element(const char *name) {
  const char *start = name + strspn(name, digits), *end = start + strcspn(start, digits);
  const char *number = start > name ? name : end;
  size_t length = strspn(number, digits);
  if (length > 3 || (number == end ? end[length] : *end))
    return (fks_nucleus){0};
  start += strspn(start, "-_ ");
  while (*end && end > start && strchr("-_ ", end[-1]))
    end--;
  char element[LONGEST_NAME];
  snprintf(element, sizeof element, "%.*s", (int)(end - start), start);
  for (size_t i = 0; i < sizeof elements / sizeof *elements; i++)
    if (fks_same_word(element, elements[i].symbol) || fks_same_word(element, elements[i].name))
      return checked(length ? (int)strtol(number, NULL, 10) : elements[i].a, elements[i].z);
  return (fks_nucleus){0};
}

static fks_nucleus of_matter(const char *name) {
  if (!strcmp(name, "n"))
    return checked(1, 0);
  /* N alone may be nitrogen or a nucleon, and H2 hydrogen gas or a deuteron. */
  if (!strcmp(name, "N") || fks_same_word(name, "H2"))
    return (fks_nucleus){0};
  for (size_t i = 0; i < sizeof own_names / sizeof *own_names; i++)
    if (fks_same_word(name, own_names[i].name))
      return checked(own_names[i].a, own_names[i].z);
  return name[strspn(name, digits)] ? of_element(name) : of_code(strtol(name, NULL, 10));
}

/* Writes the particle's name, if `name` is marked as an antiparticle's. */
static bool strip_anti(const char *name, char stem[LONGEST_NAME]) {
  const char *rest = *name == '-' ? name + 1 : fks_after_prefix(name, "anti");
  size_t length = strlen(name);
  if (rest) {
    snprintf(stem, LONGEST_NAME, "%s", rest + strspn(rest, "-_ "));
    return true;
  }
  size_t suffix =
      length > 3 && fks_same_word(name + length - 3, "bar") ? 3 : length && name[length - 1] == '~';
  length -= suffix;
  while (length && strchr("-_ ", name[length - 1]))
    length--;
  snprintf(stem, LONGEST_NAME, "%.*s", (int)length, name);
  return suffix > 0;
}

fks_nucleus fks_nucleus_named(const char *name) {
  char stem[LONGEST_NAME];
  if (strlen(name) >= LONGEST_NAME)
    return (fks_nucleus){0};
  bool anti = strip_anti(name, stem);
  fks_nucleus nucleus = of_matter(anti ? stem : name);
  nucleus.anti = anti && nucleus.a;
  return nucleus;
}

/* From helium-4 on, the binding brings a nucleon's mass down to the atomic mass unit. */
double fks_mass_per_nucleon(fks_nucleus nucleus) {
  return nucleus.a >= 4
             ? FKS_ATOMIC_MASS_UNIT
             : (nucleus.z * FKS_PROTON_MASS + (nucleus.a - nucleus.z) * FKS_NEUTRON_MASS) / nucleus.a;
}

double fks_nuclear_radius(double mass_number) {
  return 1.2 * cbrt(mass_number);
}

double fks_nucleon_radius(void) {
  return FKS_HBAR_C * sqrt(12 / FKS_DIPOLE_MASS2);
}

double fks_woods_saxon_radius(int mass_number) {
  return round(112 * cbrt(mass_number) - 86 / cbrt(mass_number)) / 100;
}
