/*
 * A tree for receivers of several grades, which is both the rate and the priority problem. A link carries the best
 * grade of any receiver below it. That sets the weight on its cost, and the link must be open to that grade.
 */
#ifndef MCI_GRADED_H
#define MCI_GRADED_H

#include "solvers/grades.h"
#include "solvers/group.h"
#include "steiner/construct.h"
#include "steiner/engine.h"

typedef struct mci_graded {
    mci_run *run;
    mci_demand demand;
    mci_steiner *problem; /* the demand's, with the receivers by grade */
    bool by_rate;
    mci_grades grades;
    double *weight;      /* by grade */
    int32_t *first;      /* by grade, and one more: where its receivers start among the terminals */
    int32_t *grade_of;   /* by node; the count of grades for one that is no receiver */
    int32_t *link_grade; /* see mci_grade_links */
    double unit;
    mci_answer answer; /* with the weighted cost */
    /* the tree at hand */
    mci_workshop shop;
    int32_t *carried; /* by member, the grade of the link above it */
    double *paid;     /* by node, the weighted cost of that link; 0 off the tree */
    double cost;
    mc_node *touched;
} mci_graded;

/* The body of both problems' `solve`. Methods get the mci_graded as their task. */
mc_status mci_graded_solve(mci_run *run, const mc_instance *instance, bool by_rate, const mci_method *method,
                           mc_solution *solution);

/* Prunes the draft and works its grades and cost out afresh. False if a link is not open to the grade that it carries.
 */
bool mci_graded_assess(mci_graded *g);

/* Stores an assessed draft if it beats the answer. */
void mci_graded_offer(mci_graded *g);

/* These build and offer a tree, raise the bound, and return MC_INFEASIBLE if a receiver cannot be served. */

/* Joins the receivers by their cheapest paths to the tree, grade by grade and the nearest first. */
mc_status mci_graded_greedy(mci_graded *g);

/* One Steiner tree, by the parameter "inner", for each class: a run of grades, or for NULL each grade. A node keeps its
 * link of the best class. */
mc_status mci_graded_per_class(mci_graded *g, const int32_t *class_of_grade);

mc_status mci_graded_shake(mci_graded *g, int64_t ticks);

/* Whole methods. */
mc_status mci_graded_fast(void *task);
mc_status mci_graded_search(mci_graded *g, mci_effort effort);

#endif
