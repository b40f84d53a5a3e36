/* The formats that a solution is written in. Each may fail only for lack of memory. */
#ifndef MCI_WRITERS_H
#define MCI_WRITERS_H

#include "core/arena.h"
#include "io/output.h"

mc_status mci_put_result(mci_output *output, mci_arena *arena, const mc_solution *solution,
                         const mc_instance *instance);

#endif
