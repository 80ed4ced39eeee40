/* The papers that a result rests on. These are false without memory. */
#pragma once

#include "result/result.h"

/* Of a stored result. */
enum { FKS_MAX_CITATIONS = 2000 };

typedef struct fks_citation {
  const char *reference; /* each stands once in a result */
  const char *uses;      /* what it is cited for, parted by "; " */
} fks_citation;

/* Keeps copies of the texts. */
bool fks_cite(fks_result *result, const char *reference, const char *use);

/* All that the card tells: the method, the amplitudes, the beams and the jets. */
bool fks_cite_card(fks_result *result);

/* `file` is a member's, and may be NULL; `reference` is the set's key of that name, or NULL. */
bool fks_cite_pdf_set(fks_result *result, const char *file, const char *reference);

bool fks_cite_matching(fks_result *result);

/* Those of a result that goes into this one. */
bool fks_cite_all_of(fks_result *result, const fks_result *input);
