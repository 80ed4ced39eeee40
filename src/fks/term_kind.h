#pragma once

typedef enum {
  FKS_TERM_BORN,
  FKS_TERM_VIRTUAL,   /* the soft-virtual term, eq. (A.16) */
  FKS_TERM_LOOP,      /* where loops are dear: what they add to the approximation in the virtual term */
  FKS_TERM_REAL,      /* a sector, eq. (A.3) or (A.11), with its collinear remainder, eq. (A.26) */
  FKS_TERM_STRUCTURE, /* the order alpha_s^2 of the structure functions of DIS */
} fks_term_kind;
