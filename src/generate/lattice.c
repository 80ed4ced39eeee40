#include "generate/lattice.h"

#include <math.h>

/* The azimuth matters least. */
static const double IMPORTANCE[3] = {1, 0.3, 1};

/* The mean squared error, but for a constant, of functions whose Fourier coefficients fall as 1 / h. */
static double squared_error(fks_lattice lattice) {
  double sum = 0;
  for (int k = 0; k < lattice.n_points; k++) {
    double product = 1;
    for (int d = 0; d < 3; d++) {
      double x = (double)(k * lattice.z[d] % lattice.n_points) / lattice.n_points;
      product *= 1 + IMPORTANCE[d] * M_PI * M_PI * (x * x - x + 1.0 / 6);
    }
    sum += product;
  }
  return sum;
}

fks_lattice fks_lattice_of(int n_points) {
  fks_lattice best = {n_points, {1, 1, 1}};
  double least = squared_error(best);
  for (int azimuth = 1; azimuth <= n_points / 2; azimuth++)
    for (int energy = 1; energy <= n_points / 2; energy++) {
      fks_lattice lattice = {n_points, {1, azimuth, energy}};
      double error = squared_error(lattice);
      if (error < least * (1 - 1e-9)) {
        least = error;
        best = lattice;
      }
    }
  return best;
}
