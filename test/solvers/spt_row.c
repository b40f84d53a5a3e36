#include "solvers/problems.h"

const test_problem spt_row = {.name = "spt"};
