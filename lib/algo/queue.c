#include "algo/queue.h"

mc_status mci_queue_init(mci_arena *arena, mci_queue *queue)
{
    *queue = (mci_queue){.arena = arena, .room = 256};
    queue->items = MCI_GROWABLE(arena, mci_ranked, queue->room);
    return mci_arena_status(arena);
}

mc_status mci_queue_push(mci_queue *queue, mci_ranked item)
{
    int32_t place = queue->count;

    if (place == queue->room) {
        if (queue->room > INT32_MAX / 4)
            return MC_OUT_OF_MEMORY;
        MCI_TRY(MCI_RESERVE(queue->arena, queue->items, 2 * queue->room));
        queue->room *= 2;
    }
    for (; place > 0 && queue->items[(place - 1) / 2].key > item.key; place = (place - 1) / 2)
        queue->items[place] = queue->items[(place - 1) / 2];
    queue->items[place] = item;
    queue->count++;
    return MC_OK;
}

mci_ranked mci_queue_pop(mci_queue *queue)
{
    mci_ranked *items = queue->items, first = items[0], last = items[--queue->count];
    int32_t place = 0;

    for (int32_t child; (child = 2 * place + 1) < queue->count; place = child) {
        child += items[child + 1].key < items[child].key; /* one past the end is `last` itself */
        if (items[child].key >= last.key)
            break;
        items[place] = items[child];
    }
    items[place] = last;
    return first;
}
