/* A PDF's stored columns in lanes: fks_beam_densities without the sorting into partons. */
#pragma once

#include "beam/pdf.h"
#include "simd/simd.h"

/* x f of a flavour is at[pdf->column[flavour]]. */
typedef struct {
  vreal at[FKS_PDF_MAX_COLUMNS + 1];
} fks_pdf_columns;

void fks_pdf_evaluate(const fks_pdf *pdf, vreal log_x, vreal log_mu2, fks_pdf_columns *columns);
