/*
 * Many groups on shared links: what `packing` and `dimension` have in common. Arc 2l is link l, and arc 2l + 1 the same
 * turned round.
 */
#ifndef MCI_PACKING_MODEL_H
#define MCI_PACKING_MODEL_H

#include "solvers/catalog.h"
#include "steiner/engine.h"

#define MCI_STIFFNESS 2.0 /* an excess of a link's whole room raises its elastic price by this many usual costs */

typedef enum mci_packing_goal {
    MCI_LEAST_COST,
    MCI_LEAST_CONGESTION,
    MCI_CHEAPEST_LEVELS
} mci_packing_goal;

typedef struct mci_packed_group {
    mc_node *members; /* distinct, the source first */
    double *deadline; /* by member, as given */
    int32_t member_count;
    double rate;
    bool has_deadlines;
} mci_packed_group;

/* A level worth buying. A link's tiers rise in both room and cost. */
typedef struct mci_tier {
    double room, cost;
    int32_t level;
} mci_tier;

typedef struct mci_route {
    mc_link *arcs; /* parents before children */
    int32_t count;
    double delay; /* of the latest receiver; 0 where delays do not matter */
} mci_route;

/* What the search for one group's tree gives. */
typedef struct mci_proposal {
    mci_route route; /* with room for any tree */
    double weight;   /* infinite if there is no tree */
    double bound;    /* on the weight of every tree */
} mci_proposal;

/* How hard to look for one group's tree and bound. */
typedef enum mci_care {
    MCI_QUICK,   /* one construction */
    MCI_BOUNDED, /* and a dual ascent of limited length */
    MCI_CAREFUL, /* reductions and several ascents */
    MCI_PROVEN,
} mci_care;

/* What a link weighs for a group. It is infinite wherever the group alone exceeds the room. */
typedef enum mci_weighing {
    MCI_ALONE,      /* its cost on an empty network */
    MCI_PRICED,     /* its cost and its price */
    MCI_PRICE_ONLY, /* its price */
    MCI_ELASTIC,    /* its cost, and a price that rises with the others' traffic */
    MCI_NEGOTIATED, /* its cost, its price and a fine for overflow */
    MCI_STRICT,     /* its cost, or infinity if the others leave no room */
} mci_weighing;

typedef struct mci_packing {
    mci_run *run;
    const mc_instance *instance;
    const mci_net *net;
    mci_packing_goal goal;
    mci_packed_group *groups;
    int32_t group_count;
    double delay_weight;
    double rate_unit, unit; /* what divides every rate, and every solution's cost; 0 if nothing is known to */
    /* by link */
    const double *delay; /* NULL where delays do not matter */
    double *room;        /* the most traffic in a solution that beats the best; negative if it is down */
    double *base;        /* what a unit of traffic adds to the objective; a guide unless the goal is least cost */
    double *capacity, *load;
    int32_t *first_tier; /* link_count + 1 offsets into `tiers` */
    mci_tier *tiers;
    double usual_base, highest_base;

    /* The plan at hand has a route for each group, and may overload links. */
    mci_route *routes, *best;
    double *traffic;
    int32_t *users;
    mci_answer answer; /* the cost of `best` and the bound, without a tree. Both infinite: proved infeasible */
    mc_group misfit;   /* one that has no tree even alone, or MC_NONE */

    /* What steers the weights. */
    double *price, *history;
    double fine, peak, noise;
    double heed; /* the part of its price that a link's strict weight includes */
    uint64_t noise_seed;
    mci_proposal *proposals;
    int32_t proposal_count;
    mc_group *order;
} mci_packing;

/* schedule.c */

/* The methods of both problems, whose task is an mci_packing. */
mc_status mci_pack_fast(void *task);
mc_status mci_pack_auto(void *task);
mc_status mci_pack_exact(void *task);

/* model.c */

mc_status mci_packing_init(mci_run *run, const mc_instance *instance, mci_packing_goal goal, mci_packing *p);

/* The cheapest tier that holds the traffic, or else the largest; NULL for no traffic. */
const mci_tier *mci_tier_for(const mci_packing *p, mc_link link, double traffic);
double mci_tier_cost(const mci_packing *p, mc_link link, double traffic);

/* The share of a link's capacity that its load and this traffic take. */
double mci_utilization(const mci_packing *p, mc_link link, double traffic);

/* Leaves each link only the room that keeps it below this congestion. */
void mci_limit_congestion(mci_packing *p, double congestion);

/* Raises the bound, given one that holds for the solutions that beat the best. */
void mci_packing_raise_bound(mci_packing *p, double bound);

static inline bool mci_packing_has_solution(const mci_packing *p)
{
    return p->answer.tree.cost < INFINITY;
}

/* oracle.c */

/* A timely tree for one group, of least `weight` by link plus `delay_weight` times its worst delay. */
mc_status mci_propose(mci_run *run, const mci_packing *p, mc_group group, double *weight, double delay_weight,
                      mci_care care, mci_proposal *proposal);

/* plan.c */

mc_status mci_plan_init(mci_packing *p);
mc_status mci_copy_route(mci_packing *p, mci_route *to, const mci_route *from);

/* Replaces a group's route. mci_lift leaves it none. */
mc_status mci_place(mci_packing *p, mc_group group, const mci_route *route);
void mci_lift(mci_packing *p, mc_group group);

bool mci_is_overloaded(const mci_packing *p);
bool mci_crosses_overload(const mci_packing *p, mc_group group);

/* The plan's objective, whether or not it fits. */
double mci_plan_cost(const mci_packing *p);

/* Keeps the plan if it fits and beats the best. */
mc_status mci_offer_plan(mci_packing *p);
mc_status mci_return_to_best(mci_packing *p);

/* Fills the first `count` proposals for these groups, on the run's threads. */
mc_status mci_propose_for(mci_packing *p, const mc_group *groups, int32_t count, mci_weighing weighing, mci_care care);

/* Gives each group in turn a lighter tree if one is found. When negotiating, only those on overloaded links. */
mc_status mci_sweep(mci_packing *p, mci_weighing weighing, mci_care care);

/* prices.c */

/* Routes every group as if it were alone, which gives the first plan and the first bound. */
mc_status mci_route_alone(mci_packing *p, mci_care care);

/* A sweep under elastic prices, after which each price moves by `step` times its link's excess. */
mc_status mci_adjust_prices(mci_packing *p, double step);

/* The Lagrangian bound of the present prices. */
mc_status mci_bound_by_prices(mci_packing *p, mci_care care);

/* moves.c */

/* Raises fines from `first_fine` times the usual cost until the plan fits, then polishes and offers it. */
mc_status mci_negotiate(mci_packing *p, double first_fine, int32_t rounds);

/* From a plan that fits, takes a few groups out and puts them back in another order, again and again. */
mc_status mci_reshuffle(mci_packing *p, int64_t ticks);

/* The exact searches run until the answer is solved or the share ends. */

/* branch.c */
mc_status mci_pack_by_branching(mci_packing *p);

/* cuts.c: needs mci_has_lp(), and knows no delays. */
mc_status mci_pack_by_cuts(mci_packing *p);

/* report.c: gives the solution the best plan's trees, cost and bound, or words why there is none. */
mc_status mci_packing_deliver(mci_packing *p, mc_solution *solution);

#endif
