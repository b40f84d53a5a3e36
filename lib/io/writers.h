/* The formats that a solution is written in. Each takes one that passed mci_check_fit, and fails only for memory. */
#ifndef MCI_WRITERS_H
#define MCI_WRITERS_H

#include "core/arena.h"
#include "io/output.h"

mc_status mci_put_result(mci_output *output, mci_arena *arena, const mc_solution *solution,
                         const mc_instance *instance);

mc_status mci_put_table(mci_output *output, mci_arena *arena, const mc_solution *solution, const mc_instance *instance);
mc_status mci_put_dot(mci_output *output, mci_arena *arena, const mc_solution *solution, const mc_instance *instance);
mc_status mci_put_svg(mci_output *output, mci_arena *arena, const mc_solution *solution, const mc_instance *instance);

#endif
