#include "solvers/problems.h"

const test_problem ring_row = {.name = "ring"};
