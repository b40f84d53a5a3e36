/* A solution's links: its trees, laid out to answer questions about any node, or one plain list. */
#include "core/solution.h"

#include <math.h>
#include <string.h>

#include "core/error.h"
#include "core/memory.h"

/* A node of a tree and the step that enters it. A parent's place comes before its child's, so no walk can loop. */
typedef struct place {
    double cost, delay; /* from the root; NaN if a link lacks it, or an invalid tree has no way there */
    double rate;
    mci_step step;
    int32_t parent, first_child, next_sibling;
} place;

/* The three arrays are one block. */
typedef struct mci_solution_tree {
    mc_group group;
    int32_t place_count, skipped_count;
    int slot_bits;
    place *places;  /* the root's first */
    int32_t *slots; /* a hash table of places by node, since an array by node would be as large as the graph */
    mc_node *skipped;
} solution_tree;

static size_t slot_count(const solution_tree *tree)
{
    return (size_t)1 << tree->slot_bits;
}

static size_t block_size(const solution_tree *tree)
{
    return (size_t)tree->place_count * sizeof(place) +
           (slot_count(tree) + (size_t)tree->skipped_count) * sizeof(int32_t);
}

/* The slot that holds a node's place, or the empty one where it belongs. */
static int32_t *slot_of(const solution_tree *tree, mc_node node)
{
    size_t slot = (size_t)(((uint64_t)node * 0x9e3779b97f4a7c15U) >> (64 - tree->slot_bits));

    while (tree->slots[slot] != MC_NONE && tree->places[tree->slots[slot]].step.to != node)
        slot = (slot + 1) & (slot_count(tree) - 1);
    return &tree->slots[slot];
}

/* Gives each step a place, and returns whether every one came after its parent. */
static bool lay_out(solution_tree *tree, mc_node root, const mci_step *steps)
{
    bool ordered = true;

    memset(tree->slots, 0xff, slot_count(tree) * sizeof *tree->slots);
    tree->places[0] = (place){0, 0, NAN, {MC_NONE, MC_NONE, root}, MC_NONE, MC_NONE, MC_NONE};
    *slot_of(tree, root) = 0;
    for (int32_t i = 1; i < tree->place_count; i++) {
        mci_step step = steps[i - 1];
        int32_t parent = *slot_of(tree, step.from), *slot = slot_of(tree, step.to);

        tree->places[i] = (place){NAN, NAN, NAN, step, parent, MC_NONE, MC_NONE};
        if (*slot == MC_NONE)
            *slot = i;
        ordered = ordered && parent != MC_NONE;
    }
    return ordered;
}

static void list_children(solution_tree *tree)
{
    for (int32_t i = tree->place_count - 1; i > 0; i--) {
        place *child = &tree->places[i];

        if (child->parent != MC_NONE) {
            child->next_sibling = tree->places[child->parent].first_child;
            tree->places[child->parent].first_child = i;
        }
    }
}

/* Lists the steps breadth first. Those that the root does not lead to go last, for the verifier to find. */
static void sort_steps(solution_tree *tree, int32_t *queue, mci_step *sorted)
{
    place *places = tree->places;
    int32_t count = 1;

    for (int32_t i = 1; i < tree->place_count; i++)
        places[i].parent = *slot_of(tree, places[i].step.from);
    list_children(tree);
    queue[0] = 0;
    for (int32_t head = 0; head < count; head++) {
        for (int32_t child = places[queue[head]].first_child; child != MC_NONE; child = places[child].next_sibling) {
            places[child].cost = 0;
            queue[count++] = child;
        }
    }
    for (int32_t i = 1; i < tree->place_count; i++)
        if (isnan(places[i].cost))
            queue[count++] = i;
    for (int32_t i = 1; i < count; i++)
        sorted[i - 1] = places[queue[i]].step;
}

static mc_status lay_out_sorted(const mc_allocator *allocator, solution_tree *tree, mc_node root)
{
    size_t count = (size_t)tree->place_count, size = sizeof(mci_step) + sizeof(int32_t);
    mci_step *sorted = mci_allocate(allocator, count, size);

    if (!sorted)
        return MC_OUT_OF_MEMORY;
    sort_steps(tree, (int32_t *)(sorted + count), sorted);
    lay_out(tree, root, sorted);
    mci_release(allocator, sorted, count, size);
    return MC_OK;
}

static void measure_paths(solution_tree *tree, const mc_graph *graph)
{
    for (place *child = tree->places + 1; child < tree->places + tree->place_count; child++) {
        if (child->parent != MC_NONE) {
            child->cost = tree->places[child->parent].cost + mc_graph_get_link(graph, child->step.link, MC_LINK_COST);
            child->delay =
                tree->places[child->parent].delay + mc_graph_get_link(graph, child->step.link, MC_LINK_DELAY);
        }
    }
}

static mc_status allocate_tree(const mc_allocator *allocator, const mci_tree_plan *plan, solution_tree *tree)
{
    *tree = (solution_tree){plan->group, plan->step_count + 1, plan->skipped_count, 2, NULL, NULL, NULL};
    while (slot_count(tree) < 2 * (size_t)tree->place_count)
        tree->slot_bits++;
    tree->places = mci_allocate(allocator, 1, block_size(tree));
    if (!tree->places)
        return MC_OUT_OF_MEMORY;
    tree->slots = (int32_t *)(tree->places + tree->place_count);
    tree->skipped = tree->slots + slot_count(tree);
    if (plan->skipped_count)
        memcpy(tree->skipped, plan->skipped, (size_t)plan->skipped_count * sizeof *tree->skipped);
    return MC_OK;
}

static mc_status append_tree(mc_solution *solution, const solution_tree *tree)
{
    size_t count = (size_t)solution->tree_count;
    solution_tree *trees = mci_reallocate(&solution->allocator, solution->trees, count, count + 1, sizeof *trees);

    if (!trees)
        return MC_OUT_OF_MEMORY;
    trees[solution->tree_count++] = *tree;
    solution->trees = trees;
    return MC_OK;
}

mc_status mci_solution_add_tree(mc_solution *solution, const mc_graph *graph, const mci_tree_plan *plan)
{
    mc_status status = MC_OK;
    solution_tree tree;

    MCI_TRY(allocate_tree(&solution->allocator, plan, &tree));
    if (!lay_out(&tree, plan->root, plan->steps))
        status = lay_out_sorted(&solution->allocator, &tree, plan->root);
    if (status == MC_OK) {
        list_children(&tree);
        measure_paths(&tree, graph);
        status = append_tree(solution, &tree);
    }
    if (status != MC_OK)
        mci_release(&solution->allocator, tree.places, 1, block_size(&tree));
    return status;
}

static place *latest_place(mc_solution *solution, mc_node node)
{
    solution_tree *tree = &solution->trees[solution->tree_count - 1];

    return &tree->places[*slot_of(tree, node)];
}

void mci_solution_set_path(mc_solution *solution, mc_node node, double cost, double delay)
{
    latest_place(solution, node)->cost = cost;
    latest_place(solution, node)->delay = delay;
}

void mci_solution_set_rate(mc_solution *solution, mc_node node, double rate)
{
    latest_place(solution, node)->rate = rate;
}

mc_status mci_solution_set_list(mc_solution *solution, const mci_step *steps, size_t count)
{
    solution->list = mci_allocate(&solution->allocator, count, sizeof *steps);
    if (!solution->list)
        return MC_OUT_OF_MEMORY;
    memcpy(solution->list, steps, count * sizeof *steps);
    solution->list_count = count;
    return MC_OK;
}

void mci_solution_free_links(mc_solution *solution)
{
    for (int32_t i = 0; i < solution->tree_count; i++)
        mci_release(&solution->allocator, solution->trees[i].places, 1, block_size(&solution->trees[i]));
    mci_release(&solution->allocator, solution->trees, (size_t)solution->tree_count, sizeof *solution->trees);
    mci_release(&solution->allocator, solution->list, solution->list_count, sizeof *solution->list);
}

int32_t mc_solution_tree_count(const mc_solution *solution)
{
    return solution ? solution->tree_count : 0;
}

static const solution_tree *find_tree(const mc_solution *solution, int32_t tree)
{
    return tree >= 0 && tree < mc_solution_tree_count(solution) ? &solution->trees[tree] : NULL;
}

static const place *find_place(const solution_tree *tree, mc_node node)
{
    int32_t index = tree ? *slot_of(tree, node) : MC_NONE;

    return index == MC_NONE ? NULL : &tree->places[index];
}

mc_group mc_solution_group(const mc_solution *solution, int32_t tree)
{
    const solution_tree *found = find_tree(solution, tree);

    return found ? found->group : MC_NONE;
}

mc_node mc_solution_root(const mc_solution *solution, int32_t tree)
{
    const solution_tree *found = find_tree(solution, tree);

    return found ? found->places[0].step.to : MC_NONE;
}

static void copy_step(mci_step step, size_t index, mc_link *links, mc_node *from, mc_node *to)
{
    if (links)
        links[index] = step.link;
    if (from)
        from[index] = step.from;
    if (to)
        to[index] = step.to;
}

size_t mc_solution_links(const mc_solution *solution, int32_t tree, size_t capacity, mc_link *links, mc_node *from,
                         mc_node *to)
{
    const solution_tree *found = find_tree(solution, tree);
    size_t count = found ? (size_t)found->place_count - 1 : 0;

    for (size_t i = 0; i < count && i < capacity; i++)
        copy_step(found->places[i + 1].step, i, links, from, to);
    return count;
}

size_t mc_solution_link_list(const mc_solution *solution, size_t capacity, mc_link *links, mc_node *from, mc_node *to)
{
    size_t count = solution ? solution->list_count : 0;

    for (size_t i = 0; i < count && i < capacity; i++)
        copy_step(solution->list[i], i, links, from, to);
    return count;
}

mc_link mc_solution_incoming(const mc_solution *solution, int32_t tree, mc_node node)
{
    const place *at = find_place(find_tree(solution, tree), node);

    return at ? at->step.link : MC_NONE;
}

size_t mc_solution_outgoing(const mc_solution *solution, int32_t tree, mc_node node, size_t capacity, mc_link *links)
{
    const solution_tree *found = find_tree(solution, tree);
    const place *at = find_place(found, node);
    size_t count = 0;

    for (int32_t child = at ? at->first_child : MC_NONE; child != MC_NONE; child = found->places[child].next_sibling) {
        if (links && count < capacity)
            links[count] = found->places[child].step.link;
        count++;
    }
    return count;
}

size_t mc_solution_path(const mc_solution *solution, int32_t tree, mc_node node, size_t capacity, mc_link *links)
{
    const solution_tree *found = find_tree(solution, tree);
    const place *end = find_place(found, node), *top = end;
    size_t count = 0;

    for (; top && top->parent != MC_NONE; top = &found->places[top->parent])
        count++;
    if (!top || top != found->places)
        return 0;
    for (size_t i = count; links && i-- > 0; end = &found->places[end->parent])
        if (i < capacity)
            links[i] = end->step.link;
    return count;
}

double mc_solution_get_path(const mc_solution *solution, int32_t tree, mc_node node, mc_path_key key)
{
    const place *at = find_place(find_tree(solution, tree), node);

    if (!at)
        return NAN;
    switch (key) {
    case MC_PATH_COST:
        return at->cost;
    case MC_PATH_DELAY:
        return at->delay;
    case MC_PATH_RATE:
        return at->rate;
    }
    return NAN;
}

size_t mc_solution_skipped(const mc_solution *solution, int32_t tree, size_t capacity, mc_node *nodes)
{
    const solution_tree *found = find_tree(solution, tree);
    size_t count = found ? (size_t)found->skipped_count : 0;

    for (size_t i = 0; nodes && i < count && i < capacity; i++)
        nodes[i] = found->skipped[i];
    return count;
}
