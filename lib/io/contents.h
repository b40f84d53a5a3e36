/* What the writers read from a solution, which may be invalid or belong to another instance. */
#ifndef MCI_CONTENTS_H
#define MCI_CONTENTS_H

#include "core/instance.h"
#include "core/solution.h"

/* Refuses a solution that names a node, link, flow or user that the instance lacks. Groups are not checked. */
mc_status mci_check_fit(mci_arena *arena, const mc_solution *solution, const mc_instance *instance, mc_error *error);

/* A copy of a tree, in the arena. */
mc_status mci_copy_tree(mci_arena *arena, const mc_solution *solution, int32_t tree, mci_tree_plan *plan);

/* An empty group without a source if the instance has no such group. */
const mci_group *mci_group_or_empty(const mc_instance *instance, mc_group group);

/* The group that a problem for one group serves, else an empty one. */
const mci_group *mci_served_group(const mc_instance *instance);

bool mci_solves(const mc_solution *solution, const char *problem);

/* Where a stream's steps start. That of the stream after the last is the number of all steps. */
static inline size_t mci_stream_start(const mc_solution *solution, size_t stream)
{
    return stream > 0 ? (size_t)solution->stream_ends.items[stream - 1] : 0;
}

static inline mci_step mci_stream_step(const mc_solution *solution, size_t index)
{
    const int32_t *numbers = solution->stream_steps.items + 3 * index;

    return (mci_step){numbers[0], numbers[1], numbers[2]};
}

/* MC_NONE where none is bought. */
static inline int32_t mci_bought_level(const mc_solution *solution, mc_link link)
{
    return (size_t)link < solution->levels.count ? solution->levels.items[link] : MC_NONE;
}

#endif
