/* The container of a checkpoint: named, sized arrays under one checksum. docs/formats.md has the layout.
 * One that is being written and one that is being read take the same calls of fks_archive_field. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#include "base/error.h"

enum { FKS_CHECKPOINT_FORMAT = 1, FKS_FIELD_NAME_SIZE = 56 };

typedef struct {
  FILE *out;
  int cause; /* the errno of the first write that failed */
  uint32_t checksum;
  const unsigned char *fields, *end;    /* NULL when writing */
  const char *path;                     /* for messages */
  char prefix[FKS_FIELD_NAME_SIZE / 2]; /* goes before each name */
  char lacking[FKS_FIELD_NAME_SIZE];    /* the first field that was missing, or of another size */
} fks_archive;

/* Without a stream, it only finds the checksum. */
fks_archive fks_archive_begin(FILE *out);
void fks_archive_put(fks_archive *archive, const char *name, const void *bytes, size_t size);
void fks_archive_end(fks_archive *archive);

/* Checks the whole. The bytes must outlive the archive. */
fksjet_status fks_archive_open(const void *bytes, size_t size, const char *path, fks_archive *archive,
                               fksjet_error *error);

/* NULL if there is no such field. It is aligned to 8 bytes if the archive is. */
const void *fks_archive_find(const fks_archive *archive, const char *name, size_t *size);

/* Writes or reads. */
void fks_archive_field(fks_archive *archive, const char *name, void *bytes, size_t size);

/* A member of a struct, or a whole array, under its own name. */
#define FKS_MEMBER(archive, owner, member)                                                                   \
  fks_archive_field(archive, #member, &(owner)->member, sizeof(owner)->member)

__attribute__((format(printf, 2, 3))) void fks_archive_enter(fks_archive *archive, const char *format, ...);

/* FKSJET_BAD_INPUT if a field was lacking. */
fksjet_status fks_archive_status(const fks_archive *archive, fksjet_error *error);

/* FKSJET_BAD_INPUT, with the path and the cause. */
fksjet_status fks_archive_damaged(const fks_archive *archive, const char *cause, fksjet_error *error);
