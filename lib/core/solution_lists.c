/* The parts of a solution that are plain lists of numbers: nodes, an assignment, levels, channels, streams and
 * segments. */
#include <mcopt/cache.h>
#include <mcopt/channel.h>
#include <mcopt/dimension.h>
#include <mcopt/grid.h>
#include <mcopt/rp.h>
#include <string.h>

#include "core/memory.h"
#include "core/solution.h"

mc_status mci_solution_set_numbers(mc_solution *solution, mci_numbers *numbers, const int32_t *items, size_t count)
{
    numbers->items = mci_allocate(&solution->allocator, count, sizeof *items);
    if (!numbers->items)
        return MC_OUT_OF_MEMORY;
    memcpy(numbers->items, items, count * sizeof *items);
    numbers->count = count;
    return MC_OK;
}

mc_status mci_solution_make_channels(mc_solution *solution, int32_t count)
{
    solution->channels = mci_allocate(&solution->allocator, (size_t)count, sizeof *solution->channels);
    if (!solution->channels)
        return MC_OUT_OF_MEMORY;
    memset(solution->channels, 0, (size_t)count * sizeof *solution->channels);
    solution->channel_count = count;
    return MC_OK;
}

static void free_numbers(const mc_solution *solution, const mci_numbers *numbers)
{
    mci_release(&solution->allocator, numbers->items, numbers->count, sizeof *numbers->items);
}

void mci_solution_free_lists(mc_solution *solution)
{
    for (int32_t i = 0; i < solution->channel_count; i++) {
        free_numbers(solution, &solution->channels[i].flows);
        free_numbers(solution, &solution->channels[i].users);
    }
    mci_release(&solution->allocator, solution->channels, (size_t)solution->channel_count, sizeof *solution->channels);
    free_numbers(solution, &solution->assignment);
    free_numbers(solution, &solution->nodes);
    free_numbers(solution, &solution->levels);
    free_numbers(solution, &solution->segments);
    free_numbers(solution, &solution->stream_steps);
    free_numbers(solution, &solution->stream_ends);
}

static size_t copy_out(const mci_numbers *numbers, size_t capacity, int32_t *items)
{
    for (size_t i = 0; items && i < numbers->count && i < capacity; i++)
        items[i] = numbers->items[i];
    return numbers->count;
}

size_t mc_solution_nodes(const mc_solution *solution, size_t capacity, mc_node *nodes)
{
    return solution ? copy_out(&solution->nodes, capacity, nodes) : 0;
}

size_t mc_solution_assignment(const mc_solution *solution, size_t capacity, mc_node *hosts)
{
    return solution ? copy_out(&solution->assignment, capacity, hosts) : 0;
}

size_t mc_solution_levels(const mc_solution *solution, size_t capacity, int32_t *levels)
{
    return solution ? copy_out(&solution->levels, capacity, levels) : 0;
}

size_t mc_solution_segments(const mc_solution *solution, size_t capacity, int32_t *x1, int32_t *y1, int32_t *x2,
                            int32_t *y2)
{
    int32_t *const columns[] = {x1, y1, x2, y2};
    size_t count = solution ? solution->segments.count / 4 : 0;

    for (size_t column = 0; column < 4; column++)
        for (size_t i = 0; columns[column] && i < count && i < capacity; i++)
            columns[column][i] = solution->segments.items[4 * i + column];
    return count;
}

int32_t mc_solution_channel_count(const mc_solution *solution)
{
    return solution ? solution->channel_count : 0;
}

size_t mc_solution_channel_flows(const mc_solution *solution, int32_t channel, size_t capacity, int32_t *flows)
{
    return channel >= 0 && channel < mc_solution_channel_count(solution)
               ? copy_out(&solution->channels[channel].flows, capacity, flows)
               : 0;
}

size_t mc_solution_channel_users(const mc_solution *solution, int32_t channel, size_t capacity, int32_t *users)
{
    return channel >= 0 && channel < mc_solution_channel_count(solution)
               ? copy_out(&solution->channels[channel].users, capacity, users)
               : 0;
}

int32_t mc_solution_stream_count(const mc_solution *solution)
{
    return solution ? (int32_t)solution->stream_ends.count : 0;
}

size_t mc_solution_stream_links(const mc_solution *solution, int32_t stream, size_t capacity, mc_link *links,
                                mc_node *from, mc_node *to)
{
    int32_t *const columns[] = {links, from, to};
    size_t first, count;

    if (stream < 0 || stream >= mc_solution_stream_count(solution))
        return 0;
    first = stream > 0 ? (size_t)solution->stream_ends.items[stream - 1] : 0;
    count = (size_t)solution->stream_ends.items[stream] - first;
    for (size_t column = 0; column < 3; column++)
        for (size_t i = 0; columns[column] && i < count && i < capacity; i++)
            columns[column][i] = solution->stream_steps.items[3 * (first + i) + column];
    return count;
}
