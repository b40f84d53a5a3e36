/* The Steiner method that a published algorithm leaves open, chosen by the parameter "inner". */
#ifndef MCI_SOLVERS_INNER_H
#define MCI_SOLVERS_INNER_H

#include <mcopt/instance.h>

#include "steiner/engine.h"

mc_status mci_solve_inner(mci_run *run, const mc_instance *instance, const mci_steiner *problem, mci_answer *answer);

#endif
