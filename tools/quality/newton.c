#include "tools/quality/newton.h"

#include <math.h>

void quadratic_add(Quadratic *quadratic, const double direction[UNKNOWNS], double slope,
                   double curvature) {
  for (int row = 0; row < UNKNOWNS; row++) {
    if (direction[row] == 0)
      continue;
    quadratic->gradient[row] += slope * direction[row];
    for (int column = 0; column < UNKNOWNS; column++)
      quadratic->curvature[row][column] += curvature * direction[row] * direction[column];
  }
}

/* Cholesky's method, which leaves the factor in the lower triangle. */
static void factorise(double matrix[UNKNOWNS][UNKNOWNS], double damping) {
  for (int row = 0; row < UNKNOWNS; row++) {
    for (int column = 0; column <= row; column++) {
      double rest = matrix[row][column];
      for (int i = 0; i < column; i++)
        rest -= matrix[row][i] * matrix[column][i];
      matrix[row][column] = column < row ? rest / matrix[column][column] : sqrt(rest + damping);
    }
  }
}

void quadratic_step(const Quadratic *quadratic, double damping, double step[UNKNOWNS]) {
  g_autofree Quadratic *factored = g_memdup2(quadratic, sizeof *quadratic);
  factorise(factored->curvature, damping);
  for (int row = 0; row < UNKNOWNS; row++) {
    step[row] = -quadratic->gradient[row];
    for (int i = 0; i < row; i++)
      step[row] -= factored->curvature[row][i] * step[i];
    step[row] /= factored->curvature[row][row];
  }
  for (int row = UNKNOWNS - 1; row >= 0; row--) {
    for (int i = row + 1; i < UNKNOWNS; i++)
      step[row] -= factored->curvature[i][row] * step[i];
    step[row] /= factored->curvature[row][row];
  }
}
