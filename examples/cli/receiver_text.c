/* Each receiver's delay against its deadline. */
#include <math.h>
#include <stdlib.h>

#include "tree_text.h"

enum {
    MOST_ROWS = 40
};

typedef struct row {
    mc_node node;
    double delay, deadline;
} row;

static int by_node(const void *a, const void *b)
{
    const row *one = a, *other = b;

    return one->node != other->node ? one->node - other->node
                                    : (one->deadline > other->deadline) - (one->deadline < other->deadline);
}

static int tightest_first(const void *a, const void *b)
{
    const row *one = a, *other = b;
    double spare = one->deadline - one->delay, other_spare = other->deadline - other->delay;

    if (spare != other_spare)
        return spare < other_spare ? -1 : 1;
    return one->delay != other->delay ? (one->delay > other->delay ? -1 : 1) : one->node - other->node;
}

/* A receiver that is listed twice has its earlier deadline. One that is skipped has no row. */
static size_t collect(const mc_instance *instance, const mc_solution *solution, int32_t tree, row *rows,
                      mc_node *skipped)
{
    mc_group group = mc_solution_group(solution, tree);
    size_t count = (size_t)mc_instance_receiver_count(instance, group), kept = 0;
    size_t skipped_count = mc_solution_skipped(solution, tree, count, skipped);

    for (int32_t i = 0; (size_t)i < count; i++) {
        mc_node node = mc_instance_receiver(instance, group, i);

        rows[i] = (row){node, mc_solution_get_path(solution, tree, node, MC_PATH_DELAY),
                        mc_instance_get_receiver(instance, group, i, MC_GROUP_MAX_DELAY)};
    }
    for (size_t i = 0; i < skipped_count; i++)
        rows[count++] = (row){skipped[i], NAN, -1};
    qsort(rows, count, sizeof *rows, by_node);
    for (size_t i = 0, first = 0; i < count; i++) {
        first = rows[i].node == rows[first].node ? first : i;
        if (first == i && rows[i].deadline >= 0)
            rows[kept++] = rows[i];
    }
    qsort(rows, kept, sizeof *rows, tightest_first);
    return kept;
}

outcome print_delays(FILE *out, const mc_instance *instance, const mc_solution *solution, int32_t tree)
{
    size_t room = 2 * (size_t)mc_instance_receiver_count(instance, mc_solution_group(solution, tree)) + 1, count = 0;
    mc_node *skipped = calloc(room, sizeof *skipped);
    row *rows = calloc(room, sizeof *rows);
    bool has_memory = skipped && rows;

    if (has_memory)
        count = collect(instance, solution, tree, rows, skipped);
    if (count > 0)
        fprintf(out, "%10s %10s  %s\n", "Delay", "Deadline", "Receiver");
    for (size_t i = 0; i < count && i < MOST_ROWS; i++) {
        fprintf(out, "%10s %10s  ", figure_of(rows[i].delay).text,
                isinf(rows[i].deadline) ? "none" : figure_of(rows[i].deadline).text);
        put_text(out, mc_graph_node_label(mc_instance_graph(instance), rows[i].node));
        fputc('\n', out);
    }
    if (count > MOST_ROWS)
        fprintf(out, "  ... and %zu more, with no less time to spare\n", count - MOST_ROWS);
    if (count > 0)
        fputc('\n', out);
    free(skipped);
    free(rows);
    return has_memory ? DONE : report(MC_OUT_OF_MEMORY, NULL);
}
