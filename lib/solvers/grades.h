/* Rates and priorities as grades: 0 for the most demanding receivers, and one more for each next value in use. */
#ifndef MCI_SOLVERS_GRADES_H
#define MCI_SOLVERS_GRADES_H

#include "algo/sort.h"
#include "core/net.h"

typedef struct mci_grades {
    double *values; /* distinct and rising */
    int32_t count;
} mci_grades;

/* Sorts the items, and sets each one's `extra` to the grade of its key. */
mc_status mci_grades_init(mci_run *run, mci_ranked *items, int32_t count, mci_grades *grades);

/* For each link, the first grade of priority that may use it, or the count. NULL if all may use every link. */
mc_status mci_grade_links(mci_run *run, const mc_graph *graph, const mci_grades *priorities, int32_t **link_grade);

/* Gives `guide`, a copy of `net`, infinite costs on the links that `grade` may not use. */
void mci_admit_grade(mci_run *run, const mci_net *net, const int32_t *link_grade, int32_t grade, mci_net *guide);

/* For each node, the best priority of any path from `source`; infinite if there is none. */
mc_status mci_best_priorities(mci_run *run, const mc_graph *graph, const mci_net *net, mc_node source, double **best);

/* Says why a receiver cannot be served at its priority. */
mc_status mci_refuse_priority(mci_run *run, const mc_graph *graph, mc_node source, mc_node receiver, double wanted,
                              double best);

#endif
