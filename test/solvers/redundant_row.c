#include "solvers/problems.h"

const test_problem redundant_row = {.name = "redundant"};
