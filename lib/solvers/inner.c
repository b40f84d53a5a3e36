#include "solvers/inner.h"

#include "core/instance.h"
#include "steiner/construct.h"

mc_status mci_solve_inner(mci_run *run, const mc_instance *instance, const mci_steiner *problem, mci_answer *answer)
{
    const char *inner = mci_parameter_word(instance, MCI_PARAMETER_INNER);
    mci_effort effort = strcmp(inner, "exact") == 0 ? MCI_EXACT : strcmp(inner, "auto") == 0 ? MCI_AUTO : MCI_FAST;

    if (strcmp(inner, "kmb") == 0)
        return mci_construct(run, problem, mci_grow_kmb, answer);
    if (strcmp(inner, "mehlhorn") == 0)
        return mci_construct(run, problem, mci_grow_mehlhorn, answer);
    if (strcmp(inner, "takahashi") == 0)
        return mci_construct(run, problem, mci_grow_takahashi, answer);
    return mci_steiner_solve(run, problem, (mci_request){effort, false}, answer);
}
