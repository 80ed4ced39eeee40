/* A run's interpolation grids, and their file. docs/formats.md has the format. */
#pragma once

#include "base/arena.h"
#include "base/error.h"
#include "base/files.h"

#define FKS_GRIDS_FILE "grids.bin"

typedef struct fks_grids fks_grids;

struct fksjet_result;

/* 0 or an errno. */
int fks_grids_encode(const fks_grids *grids, FILE *file);

/* FKSJET_BAD_INPUT unless they were made with this result. */
fksjet_status fks_grids_check_owner(const fks_grids *grids, const struct fksjet_result *result,
                                    fksjet_error *error);

/* Gives NULL if the folder has no such file, and FKSJET_BAD_INPUT if it is damaged. */
fksjet_status fks_grids_read(const char *folder, fks_arena *arena, fks_grids **grids, fksjet_error *error);

/* *sum += weight * more, the Monte Carlo reference too, whose errors add in quadrature. *sum starts as NULL.
 * It lives in `arena`, the same in each call, and keeps nothing of `more`. FKSJET_BAD_INPUT if the two differ
 * in their histograms or nodes. */
fksjet_status fks_grids_add(fks_grids **sum, const fks_grids *more, double weight, fks_arena *arena,
                            fksjet_error *error);
