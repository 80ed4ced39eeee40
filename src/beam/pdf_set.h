/* An LHAPDF6 set on disk. All of its memory is in the arena that it was opened with. */
#pragma once

#include "beam/metadata.h"

typedef struct {
  const char *name;
  int member;
  const char *member_path;
  fks_metadata metadata;
  fks_text grid; /* the member file behind its header, once that is read */
} fks_pdf_set;

/* Finds NAME, NAME/member or an LHAPDF number, and reads the .info. */
fksjet_status fks_pdf_set_open(const char *request, fks_arena *arena, fks_pdf_set *set, fksjet_error *error);

/* Reads the member's file, and lays its header over the metadata. */
fksjet_status fks_pdf_set_read_member(fks_pdf_set *set, fks_arena *arena, fksjet_error *error);
