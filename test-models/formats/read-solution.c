/* read-solution STUB prints STUB.sol as the AMPL solver library reads it: the result code, the
   objective at the solution, and then the variables and the duals. */
#include "asl.h"

int main(int argc, char **argv) {
  ASL *asl = ASL_alloc(ASL_read_fg);
  real *x, *y;
  fint error = 0;
  if (argc != 2 || fg_read(jac0dim(argv[1], (fint)strlen(argv[1])), 0) || !read_soln(&x, &y)) return 1;
  printf("%d %.17g", solve_result_num, objval(0, x, &error));
  for (int j = 0; j < n_var; j++) printf(" %.17g", x[j]);
  for (int i = 0; y && i < n_con; i++) printf(" %.17g", y[i]);
  return 0;
}
