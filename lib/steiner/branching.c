/* Depth-first branch-and-bound: a node of the kernel is either a terminal or gone, and each case is tightened anew. */
#include "steiner/reduce.h"
#include "steiner/search.h"

typedef struct mci_case {
    mci_kernel kernel;
    mci_verdict verdict;
    int32_t cases_begun;
    mci_mark mark; /* from before its kernel was made */
    struct mci_case *above;
} level;

/* A kernel of terminals alone has no node to branch on, so there a terminal's cheapest entry serves. */
static mc_status branch_on_entry(mci_kernel *kernel, bool keep)
{
    const mci_net *net = &kernel->problem.net;
    mc_node terminal = kernel->problem.terminals[1];
    mci_arc cheapest = net->in[net->in_first[terminal]];

    MCI_EACH_IN (arc, net, terminal)
        if (arc->cost < cheapest.cost)
            cheapest = *arc;
    if (keep && !net->directed)
        return mci_kernel_contract(kernel, cheapest.link);
    MCI_EACH_IN (arc, net, terminal)
        if ((arc->link == cheapest.link) != keep)
            mci_kernel_delete(kernel, arc->link);
    return MC_OK;
}

static mc_status make_case(const level *parent, mci_kernel *child)
{
    mc_node node = parent->verdict.branch;
    bool keep = parent->cases_begun == 0;

    MCI_TRY(mci_kernel_fork(&parent->kernel, child));
    if (node == MC_NONE)
        return branch_on_entry(child, keep);
    if (keep)
        mci_kernel_require(child, node);
    else
        mci_kernel_delete_node(child, node);
    return MC_OK;
}

static mc_status descend(mci_branching *branching)
{
    mci_arena *arena = &branching->search->run->arena;
    mci_mark mark = mci_arena_mark(arena);
    level *parent = branching->deepest, *child = MCI_ARRAY(arena, level, 1);

    MCI_TRY(mci_arena_status(arena));
    *child = (level){.verdict = {parent ? parent->verdict.bound : 0, MC_NONE}, .mark = mark, .above = parent};
    MCI_TRY(parent ? make_case(parent, &child->kernel) : mci_kernel_fork(branching->kernel, &child->kernel));
    if (parent)
        parent->cases_begun++;
    branching->deepest = child;
    return mci_tighten(branching->search, &child->kernel, false, &child->verdict);
}

/* Closes the cases that are done, and returns the least bound of the others. */
static double climb(mci_branching *branching)
{
    double limit = mci_worthwhile(branching->search->answer->tree.cost, branching->kernel->unit), bound = INFINITY;

    while (branching->deepest && (branching->deepest->cases_begun == 2 || branching->deepest->verdict.bound > limit)) {
        mci_mark mark = branching->deepest->mark;

        branching->deepest = branching->deepest->above;
        mci_arena_release(&branching->search->run->arena, mark);
    }
    for (const level *open = branching->deepest; open; open = open->above)
        if (open->cases_begun < 2)
            bound = fmin(bound, open->verdict.bound);
    return bound;
}

mc_status mci_branch(mci_branching *branching, int64_t ticks)
{
    mci_search *search = branching->search;
    int64_t start = search->run->work;

    while (search->run->work - start < ticks && !mci_search_is_over(search)) {
        MCI_TRY(descend(branching));
        mci_offer_bound(search, branching->kernel, climb(branching));
    }
    return MC_OK;
}
