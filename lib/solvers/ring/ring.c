#include <mcopt/ring.h>

#include "solvers/group.h"

static mc_status solve(mci_run *run, const mc_instance *instance, const mci_method *method, mc_solution *solution)
{
    (void)instance, (void)method, (void)solution;
    return mci_fail(run->error, MC_UNSUPPORTED, "TODO");
}

static const mci_method methods[] = {{"auto", "TODO", NULL}};
static const mci_input inputs[] = {MCI_GROUP_INPUT};

MCI_DEFINE_PROBLEM(ring, "TODO")
