#include "solvers/problems.h"

const test_problem dimension_row = {.name = "dimension"};
