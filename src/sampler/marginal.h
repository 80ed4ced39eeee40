/* One lobe on one axis: FKS_INTERVALS masses between edges from 0 to 1. */
#pragma once

#include "sampler/mixture.h"

/* To a sum of 1. False, with no change, if the sum is not a positive number. */
bool fks_normalise(double *values, int count);

/* Lets the density fall no faster than 1 / distance^2 from anywhere, over a length that holds the mass
 * `tail`, and nowhere below `least`. */
void fks_widen_tails(const double *edges, double tail, double least, double *masses);

/* The edges that divide these masses equally. */
void fks_equal_edges(const double *edges, const double *masses, double *equal);

/* Gives the axis other edges, with the same densities as far as they can follow. */
void fks_move_edges(fks_mixture_axis *axis, const double *edges);
