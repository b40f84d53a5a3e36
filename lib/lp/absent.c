#include "lp/simplex.h"

const mci_simplex_library *const mci_simplex_in_build = NULL;
