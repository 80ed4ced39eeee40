/* How a file in an output folder is known to be ours. A name alone proves nothing. */
#pragma once

#include <stdbool.h>

/* A set of them is a sum. */
typedef enum {
  FKS_ROLE_CHECKPOINT = 1,
  FKS_ROLE_EVENTS = 2,
  FKS_ROLE_RESULT = 4, /* result.json, the report and the grids */
  FKS_ROLE_EXPORT = 8, /* what is made from those */
  FKS_ALL_ROLES = 15
} fks_role;

typedef enum {
  FKS_ABSENT,
  FKS_FOREIGN, /* is never touched */
  FKS_MARKED,  /* bears our mark, but may have been changed: is moved, but never replaced or removed */
  FKS_MADE     /* has the fingerprint that we recorded */
} fks_proof;

/* "SIZE:CRC-32", in decimal and in 8 hexadecimal digits. Empty for what is not a regular file that can be
 * read, such as a link. */
typedef struct {
  char text[32];
} fks_fingerprint;

fks_fingerprint fks_fingerprint_of(const char *path);

/* The subfolders in which files are known by their marks; the first is "", and the last NULL. */
extern const char *const fks_known_subfolders[];

/* `name` is a path from the folder. */
bool fks_is_known_name(const char *name);

/* An unknown name is an export's. */
fks_role fks_role_of(const char *name);

/* Whether the regular file at `path` has what every version writes into a file of that name. */
bool fks_bears_mark(const char *path, const char *name);
