#include "folder/proof.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <zlib.h>

enum { CHUNK = 1 << 14, LONGEST_MARK = 64 };

typedef struct {
  const char *pattern; /* # stands for digits, * for anything but a slash, and [ ] for what may be left out */
  fks_role role;
  const char *mark;
} known_file;

static const known_file KNOWN[] = {
    {"checkpoint", FKS_ROLE_CHECKPOINT, "FKSJETCP"},
    {"events[.#].hepmc[.gz]", FKS_ROLE_EVENTS, "\nT fksjet\\|"},
    {"events[.#].lhe[.gz]", FKS_ROLE_EVENTS, "<generator name=\"fksjet\""},
    {"events[.#].state", FKS_ROLE_CHECKPOINT, "FKSJETCP"},
    {"pythia[.#].cmnd", FKS_ROLE_EVENTS, "! Written by fksjet generate"},
    {"result.json", FKS_ROLE_RESULT, "\"non_finite_points\":"},
    {"report.html", FKS_ROLE_RESULT, "<dt>Program</dt><dd>fksjet "},
    {"grids.bin", FKS_ROLE_RESULT, "FKSGRIDS"},
    {"histograms[-yoda1].yoda", FKS_ROLE_EXPORT, "\nGenerator: fksjet "},
    {"histograms.csv", FKS_ROLE_EXPORT, "histogram,order,component,initial_state,variation,"},
    {"hepdata/submission.yaml", FKS_ROLE_EXPORT, "Parton-level QCD from fksjet "},
    {"hepdata/table#.yaml", FKS_ROLE_EXPORT, "\n  - {name: mu_r, value: \""},
    {"grids/*.pineappl.lz4", FKS_ROLE_EXPORT, "fksjet_"},
    {"grids/*.pineappl", FKS_ROLE_EXPORT, "fksjet_"},
    {0}};

const char *const fks_known_subfolders[] = {"", "hepdata/", "grids/", NULL};

/* The mark of events is in their header, which is not compressed. */
static const size_t LONGEST_HEADER = 16 << 20;

// NOLINTNEXTLINE(misc-no-recursion): once for each sign of a pattern above
static bool matches(const char *pattern, const char *name) {
  switch (*pattern) {
  case '\0':
    return !*name;
  case '[':
    return matches(pattern + 1, name) || matches(strchr(pattern, ']') + 1, name);
  case ']':
    return matches(pattern + 1, name);
  case '#':
  case '*':
    for (size_t length = *pattern == '#' ? strspn(name, "0123456789") : strcspn(name, "/"); length; length--)
      if (matches(pattern + 1, name + length))
        return true;
    return *pattern == '*' && matches(pattern + 1, name);
  default:
    return *pattern == *name && matches(pattern + 1, name + 1);
  }
}

static const known_file *find(const char *name) {
  for (const known_file *known = KNOWN; known->pattern; known++)
    if (matches(known->pattern, name))
      return known;
  return NULL;
}

bool fks_is_known_name(const char *name) {
  return find(name);
}

fks_role fks_role_of(const char *name) {
  const known_file *known = find(name);
  return known ? known->role : FKS_ROLE_EXPORT;
}

static FILE *open_regular(const char *path) {
  struct stat about;
  return lstat(path, &about) == 0 && S_ISREG(about.st_mode) ? fopen(path, "rbe") : NULL;
}

fks_fingerprint fks_fingerprint_of(const char *path) {
  fks_fingerprint print = {""};
  FILE *in = open_regular(path);
  if (!in)
    return print;
  unsigned char buffer[CHUNK];
  uint64_t size = 0;
  uLong checksum = 0;
  for (size_t got; (got = fread(buffer, 1, sizeof buffer, in)); size += got)
    checksum = crc32_z(checksum, buffer, got);
  if (!ferror(in))
    snprintf(print.text, sizeof print.text, "%" PRIu64 ":%08" PRIx32, size, (uint32_t)checksum);
  fclose(in);
  return print;
}

bool fks_bears_mark(const char *path, const char *name) {
  const known_file *known = find(name);
  FILE *in = known ? open_regular(path) : NULL;
  if (!in)
    return false;
  char buffer[LONGEST_MARK + CHUNK] = {0};
  size_t reach = known->role == FKS_ROLE_EVENTS ? LONGEST_HEADER : SIZE_MAX;
  bool found = false;
  for (size_t done = 0, got; !found && done < reach && (got = fread(buffer + LONGEST_MARK, 1, CHUNK, in));
       done += got) {
    found = memmem(buffer, LONGEST_MARK + got, known->mark, strlen(known->mark));
    memmove(buffer, buffer + got, LONGEST_MARK);
  }
  fclose(in);
  return found;
}
