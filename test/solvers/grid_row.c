#include "solvers/problems.h"

const test_problem grid_row = {.name = "grid"};
