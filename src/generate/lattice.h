/* Folding: Bbar is the mean over several emissions from one Born point. They are the points k z / n of a
 * lattice in the unit cube, shifted at random. */
#pragma once

/* The axes are those of fks_draw_subtracted: angle, azimuth and energy. */
typedef struct {
  int n_points;
  int z[3];
} fks_lattice;

/* The best one of that size. */
fks_lattice fks_lattice_of(int n_points);
