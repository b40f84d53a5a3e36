/*
 * Groups on hosts: the generalised assignment problem. For the objective `count` there is one more host, which takes
 * the groups that are left out, at a cost above that of any whole assignment.
 */
#ifndef MCI_RP_H
#define MCI_RP_H

#include "core/instance.h"
#include "solvers/catalog.h"
#include "steiner/engine.h"

/* A group as the network sees it. */
typedef struct mci_stream {
    double rate;
    mci_flow *flows;
    mc_node *receivers;
    int32_t flow_count, receiver_count;
} mci_stream;

typedef struct mci_rp {
    mci_run *run;
    const mc_instance *instance;
    const char *method;
    int32_t groups, hosts;
    mci_stream *streams;
    double *cost;       /* by group and host; infinite if the pair is forbidden or does not fit */
    const double *load; /* likewise; NULL where a group's load is its rate */
    double *capacity;   /* by host, stretched for rounding */
    int32_t *room;      /* by host, for groups */
    bool has_traffic_limits;
    double penalty;         /* the extra host's cost, or 0 if there is none */
    int32_t known_left_out; /* a bound on the count that does not come from the costs */
    double dearest;         /* no assignment costs more */
    double unit;
    double *price;     /* by host, of its capacity */
    double *toll;      /* by host, of its room */
    mci_answer answer; /* its tree is a list with each group's host */
} mci_rp;

static inline double mci_rp_cost(const mci_rp *rp, int32_t group, int32_t host)
{
    return rp->cost[(ptrdiff_t)group * rp->hosts + host];
}

static inline double mci_rp_load(const mci_rp *rp, int32_t group, int32_t host)
{
    return rp->load ? rp->load[(ptrdiff_t)group * rp->hosts + host] : rp->streams[group].rate;
}

static inline double mci_rp_priced(const mci_rp *rp, int32_t group, int32_t host)
{
    return mci_rp_cost(rp, group, host) + rp->price[host] * mci_rp_load(rp, group, host) + rp->toll[host];
}

static inline int32_t mci_real_hosts(const mci_rp *rp)
{
    return rp->hosts - (rp->penalty > 0);
}

/* The groups are the instance's, or else the channels of `solution`. Names a cause that makes it impossible at once. */
mc_status mci_rp_init(mci_run *run, const mc_instance *instance, const mc_solution *solution, mci_rp *rp);

/* Keeps an assignment if it is within all limits and beats the answer. */
mc_status mci_rp_offer(mci_rp *rp, const int32_t *host_of);

void mci_rp_raise_bound(mci_rp *rp, double bound);

/* Only cheaper assignments matter. */
double mci_rp_limit(const mci_rp *rp);

/* Solves it as if only the number of groups on a host were limited, or names the groups that this leaves no room for.
 */
mc_status mci_rp_match(mci_rp *rp);

/* Raises the bound by prices on the hosts' limits, in at most so many steps. */
mc_status mci_rp_price(mci_rp *rp, int32_t steps);

/* Gives each group its cheapest host at the prices, those with most to lose first. Hosts may end overloaded. */
mc_status mci_rp_greedy(mci_rp *rp, int32_t *host_of);

/* Annealing on ejection chains from an assignment that may break limits, at a temperature in proportion to `heat`. */
mc_status mci_rp_anneal(mci_rp *rp, const int32_t *start, double heat, int64_t ticks);

/* Branch-and-bound on knapsack bounds. It lives in the arena, and goes on where it was for about `ticks` at each call.
 */
typedef struct mci_rp_search mci_rp_search;

mc_status mci_rp_search_new(mci_rp *rp, mci_rp_search **search);
mc_status mci_rp_branch(mci_rp_search *search, int64_t ticks);

/* A second search for mci_rp_complete alone, made before the first one branches. */
mc_status mci_rp_search_twin(const mci_rp_search *from, mci_rp_search **search);

/* Looks through at most so many cases for a better answer in which the `kept` groups stay on their hosts. */
mc_status mci_rp_complete(mci_rp_search *search, const int32_t *kept, int32_t count, int32_t cases, bool *is_cut_short);

typedef struct mci_rp_refiner {
    mci_rp_search *twin;
    double freed[2]; /* how many groups it frees at a time: by their prices, and by their hosts */
} mci_rp_refiner;

/* Improves the answer, if there is one, by branching on a few of its groups at a time. */
mc_status mci_rp_refine(mci_rp *rp, mci_rp_refiner *refiner, int64_t ticks);

/* What a repair by mci_rp_anneal gets. */
int64_t mci_repair_ticks(const mci_rp *rp);

/* For `count`: how many groups the answer leaves out, and how many any must. */
int32_t mci_left_out(const mci_rp *rp);
int32_t mci_least_left_out(const mci_rp *rp);

/* Methods, whose task is an mci_rp. */
mc_status mci_rp_fast(void *task);
mc_status mci_rp_rac(void *task);
mc_status mci_rp_geocenter(void *task);
mc_status mci_rp_shmoys_tardos(void *task);
mc_status mci_rp_ptas(void *task);

#endif
