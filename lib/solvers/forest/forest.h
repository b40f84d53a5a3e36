/*
 * Links that balance a charge on the nodes, which is both the forest and the connection problem. A set of nodes needs a
 * link out of it exactly when its charges do not sum to 0. For connection a source is +1 and a receiver -1. For forest
 * each pair puts a 64-bit hash on one end and its negative on the other.
 */
#ifndef MCI_FOREST_H
#define MCI_FOREST_H

#include "algo/frontier.h"
#include "solvers/catalog.h"
#include "solvers/grades.h"
#include "steiner/engine.h"

typedef struct mci_wish {
    mc_node source, receiver;
    int32_t grade;
    uint64_t charge;
} mci_wish;

typedef struct mci_forest {
    mci_run *run;
    const mc_instance *instance;
    mci_net net;
    bool any_source;  /* connection: a wish only counts its two ends */
    mci_wish *wishes; /* by grade */
    int32_t wish_count;
    mci_grades grades;
    int32_t *link_grade; /* see mci_grade_links */
    uint64_t *charge;    /* by node, of all wishes */
    bool *is_member;     /* has a charge */
    int32_t member_count;
    double unit;
    mci_answer answer; /* its tree is a list of links */
    /* the links at hand */
    mc_link *links;
    int32_t count;
    bool *bought;
    /* scratch by node, which each user leaves as it found it */
    mci_frontier frontier;
    int32_t *sets, *degree;
    mc_link *last_link;
    uint64_t *sum; /* equal to `charge` */
} mci_forest;

/* Reads the network, and takes room for this many wishes. */
mc_status mci_forest_init(mci_run *run, const mc_instance *instance, const char *problem, int64_t wishes,
                          mci_forest *f);

/* Once the wishes are in and known to be possible: runs the method, with the mci_forest as its task. */
mc_status mci_forest_run(mci_forest *f, const mci_method *method, mc_solution *solution);

static inline int32_t mci_link_grade(const mci_forest *f, mc_link link)
{
    return f->link_grade ? f->link_grade[link] : 0;
}

static inline void mci_buy(mci_forest *f, mc_link link)
{
    if (!f->bought[link])
        f->links[f->count++] = link;
    f->bought[link] = true;
}

/* Buys the links by which the frontier reached a node. */
void mci_buy_path(mci_forest *f, mc_node node);

void mci_forest_load(mci_forest *f, const mc_link *links, int32_t count);

/* Drops links from the leaves in, in a forest: those that no charge crosses, or with `dead_ends` those to no member. */
void mci_forest_peel(mci_forest *f, bool dead_ends);

/* Makes valid links a forest without useless ones, by grade. Keeps it if it beats the answer, and gives its cost. */
mc_status mci_forest_finish(mci_forest *f, double *cost);

/* Goemans and Williamson's method for each grade in turn, on which earlier grades' links are free if `sharing`. */
mc_status mci_forest_primal_dual(mci_forest *f, bool sharing);

mc_status mci_forest_berman_coulston(mci_forest *f);

/* Completes the links at hand by cheapest paths, which overlook the part `discount` of a link's cost, and finishes. */
mc_status mci_forest_complete(mci_forest *f, const double *discount, double noise, double *cost);

enum {
    MCI_MOST_FOREST_MEMBERS = 22
};

/* Dynamic programming, for at most that many members and an answer that is not solved. It may run out of its memory. */
mc_status mci_forest_by_subsets(mci_forest *f);

/* Branch-and-cut, until the answer is solved or the share ends. Needs mci_has_lp(). */
mc_status mci_forest_cut(mci_forest *f);
mc_status mci_connection_cut(mci_forest *f);

mc_status mci_forest_fast(void *task);
mc_status mci_forest_search(mci_forest *f, mci_effort effort);

#endif
