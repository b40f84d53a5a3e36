/* Trees are on the problem's arcs. Each function only improves the answer, whose cost may be a cutoff. */
#ifndef MCI_DELAY_METHODS_H
#define MCI_DELAY_METHODS_H

#include "solvers/delay/router.h"

/* Local search on a valid draft, which stays valid. */

/* Ends a move: keeps it if the draft is valid and the cost has changed by less than `allowed`, else undoes it. */
bool mci_end_move(mci_router *router, double allowed);

/* Replaces the key path above a key node with the cheapest timely path, if that is cheaper. */
mc_status mci_exchange_path(mci_router *router, mc_node node, bool *improved);

/* Passes of that over all key nodes, until none helps or `passes` are done. */
mc_status mci_descend(mci_router *router, int32_t passes);

/* Simulated annealing on moves that cut a few neighbouring branches off and feed them again. */
mc_status mci_shake(mci_router *router, int64_t ticks, mci_answer *answer);

/* Makes a tree that stays close to the chosen arcs, improves it, and offers it. */
mc_status mci_adopt(mci_router *router, const bool *chosen, int32_t passes, mci_answer *answer);

/* Makes the draft a tree whose receivers arrive within the variation before `closes`, or as near as `ticks` allow. */
mc_status mci_tune_into_window(mci_router *router, double closes, int64_t ticks);

/* Builds trees whose receivers' delays lie within the variation, and offers the valid ones. */
mc_status mci_build_within_variation(mci_router *router, int32_t tries, mci_answer *answer);

/* The constrained shortest path, by labels. It solves the answer unless the share ends. */
mc_status mci_solve_one_receiver(mci_router *router, mci_answer *answer);

/* Raises the bound to that of the Steiner problem, and gives the arcs of that problem's tree. */
mc_status mci_solve_without_deadlines(const mci_delay *problem, mci_effort effort, mci_answer *answer, bool **chosen);

/* Whole methods, on a pruned problem. */

mc_status mci_delay_fast(const mci_delay *problem, mci_answer *answer);

/* After mci_delay_fast, by deadlines alone. Runs until the answer is solved or the share ends. */
mc_status mci_delay_search(const mci_delay *problem, mci_request request, mci_answer *answer);

/* The same with limits on fanout or variation. A solved answer without a tree proves that there is none. */
mc_status mci_delay_search_constrained(mci_delay *problem, mci_request request, mci_answer *answer);

/* The papers' methods, for deadlines alone. Each leaves a valid draft. */

mc_status mci_delay_least(mci_router *router);
mc_status mci_delay_kmb_repair(mci_router *router); /* before pruning */
mc_status mci_delay_bsma(mci_router *router);
mc_status mci_delay_kompella(mci_router *router, bool by_cost, bool by_cost_and_delay);
mc_status mci_delay_grasp(mci_router *router);

#endif
