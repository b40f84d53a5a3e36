#include "solvers/problems.h"

const test_problem packing_row = {.name = "packing"};
