/* Building a solution. Solvers and the result reader use it; the reader's may be invalid in any way. */
#ifndef MCI_SOLUTION_H
#define MCI_SOLUTION_H

#include <mcopt/solution.h>

/* A link in the direction that traffic takes it. */
typedef struct mci_step {
    mc_link link;
    mc_node from, to;
} mci_step;

/* A tree as it is handed over. Its node and link numbers exist in the graph. */
typedef struct mci_tree_plan {
    mc_group group;
    mc_node root;
    const mci_step *steps; /* in any order; fastest with parents before children */
    int32_t step_count;
    const mc_node *skipped;
    int32_t skipped_count;
} mci_tree_plan;

/* `items` is NULL unless it was set. */
typedef struct mci_numbers {
    int32_t *items;
    size_t count;
} mci_numbers;

typedef struct mci_channel {
    mci_numbers flows, users;
} mci_channel;

enum {
    MCI_FIRST_FIGURE = MC_SOLUTION_DISTANCE_SUM,
    MCI_SOLUTION_KEYS = MC_SOLUTION_ROUNDS + 1
};

struct mc_solution {
    mc_allocator allocator;
    char problem[32], method[64];
    double cost, bound, seconds;
    int64_t restarts;
    mc_stop stop;
    int32_t tree_count;
    struct mci_solution_tree *trees;
    mci_step *list; /* NULL unless the solution is a list of links */
    size_t list_count;
    mci_numbers assignment, nodes;
    mci_numbers levels;       /* by link, beside the trees */
    mci_numbers segments;     /* four numbers each: x1, y1, x2 and y2 */
    mci_numbers stream_steps; /* three numbers a step: link, from and to */
    mci_numbers stream_ends;  /* by stream: the steps up to its end */
    mci_channel *channels;    /* NULL unless it has a list of them */
    int32_t channel_count;
    double figures[MCI_SOLUTION_KEYS]; /* from MCI_FIRST_FIGURE on; NaN where absent */
};

mc_status mci_solution_new(const mc_allocator *allocator, const char *problem, const char *method,
                           mc_solution **solution);

/* Copies a tree in, and records each node's cost and delay from the root. */
mc_status mci_solution_add_tree(mc_solution *solution, const mc_graph *graph, const mci_tree_plan *plan);

/* For a node of the latest tree. The first is for a tree that was added with no graph. */
void mci_solution_set_path(mc_solution *solution, mc_node node, double cost, double delay);
void mci_solution_set_rate(mc_solution *solution, mc_node node, double rate);

/* Copies a list of links in, once. */
mc_status mci_solution_set_list(mc_solution *solution, const mci_step *steps, size_t count);

/* Copies numbers into one of the solution's lists, once. */
mc_status mci_solution_set_numbers(mc_solution *solution, mci_numbers *numbers, const int32_t *items, size_t count);

/* Gives it this many empty channels, once. */
mc_status mci_solution_make_channels(mc_solution *solution, int32_t count);

void mci_solution_free_links(mc_solution *solution);
void mci_solution_free_lists(mc_solution *solution);

#endif
