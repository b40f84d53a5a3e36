#include "backbone_text.h"

#include <math.h>
#include <string.h>

enum {
    MOST_NAMED = 200
};

void print_backbone(FILE *out, const mc_instance *instance, const mc_solution *solution)
{
    mc_node nodes[MOST_NAMED];
    size_t count = mc_solution_nodes(solution, MOST_NAMED, nodes);
    double messages = mc_solution_get(solution, MC_SOLUTION_MESSAGES);

    if (strcmp(mc_solution_problem(solution), "backbone") != 0)
        return;
    fputs("Nodes   ", out);
    for (size_t i = 0; i < count && i < MOST_NAMED; i++) {
        fputs(i > 0 ? ", " : "", out);
        put_text(out, mc_graph_node_label(mc_instance_graph(instance), nodes[i]));
    }
    if (count > MOST_NAMED)
        fprintf(out, ", and %zu more; --format json lists them all", count - MOST_NAMED);
    fputc('\n', out);
    if (!isnan(messages))
        fprintf(out, "Sent    %.0f messages in %.0f rounds\n", messages, mc_solution_get(solution, MC_SOLUTION_ROUNDS));
}
