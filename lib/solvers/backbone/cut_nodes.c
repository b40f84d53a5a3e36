#include "solvers/backbone/cut_nodes.h"

enum {
    POLL_STEPS = 32768
};

typedef struct mci_cut_frame {
    mc_node node;
    int32_t next, end;
    int64_t low;
} frame;

mc_status mci_cut_finder_init(mci_backbone *b, mci_cut_finder *finder)
{
    mci_arena *arena = &b->run->arena;

    *finder = (mci_cut_finder){.stack = MCI_ARRAY(arena, frame, b->node_count)};
    finder->order = MCI_ZEROS(arena, int64_t, b->node_count);
    finder->is_cut = MCI_ZEROS(arena, bool, b->node_count);
    return mci_arena_status(arena);
}

static frame enter(const mci_backbone *b, mci_cut_finder *f, const int32_t *counts, mc_node node)
{
    f->is_cut[node] = false;
    f->order[node] = ++f->clock;
    return (frame){node, b->first[node], counts ? b->first[node] + counts[node] : b->first[node + 1], f->clock};
}

void mci_find_cut_nodes(mci_backbone *b, mci_cut_finder *finder, const mc_node *lists, const int32_t *counts,
                        mc_node root)
{
    int64_t begun = finder->clock, steps = 0;
    int32_t branches = 0;
    frame *top = finder->stack;

    for (*top = enter(b, finder, counts, root); top > finder->stack || top->next < top->end; steps++) {
        if (finder->may_stop && steps % POLL_STEPS == 0 && mci_poll(b->run))
            break;
        if (top->next < top->end) {
            mc_node other = lists[top->next++];

            if (finder->order[other] <= begun)
                *++top = enter(b, finder, counts, other);
            else if (finder->order[other] < top->low)
                top->low = finder->order[other];
        } else {
            int64_t low = top->low;

            top--;
            branches += top == finder->stack;
            finder->is_cut[top->node] |= low >= finder->order[top->node];
            top->low = low < top->low ? low : top->low;
        }
    }
    finder->is_cut[root] = branches > 1;
    mci_charge(b->run, steps);
}
