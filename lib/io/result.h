/* The words of the JSON result. */
#ifndef MCI_RESULT_H
#define MCI_RESULT_H

#include "core/solution.h"

extern const char *const mci_stop_names[MC_STOP_CANCELLED + 1], *const mci_figure_names[MCI_SOLUTION_KEYS];

#endif
