/* A solution for people to read. The figures come last, where they stay on the screen after a long tree. */
#include <math.h>
#include <string.h>

#include "backbone_text.h"
#include "cache_text.h"
#include "commands.h"
#include "grid_text.h"
#include "packing_text.h"
#include "protection_text.h"
#include "rendezvous_text.h"
#include "tree_text.h"

/* The methods that do what routers do by themselves. */
static const struct baseline {
    const char *method, *words;
} baselines[] = {
    {"shortest-paths", "shortest paths"}, {"rpf", "shortest paths"}, {"least-delay", "least-delay paths"}, {0}};

static bool solves(const job *work, const char *problem)
{
    return strcmp(mc_solution_problem(work->solution), problem) == 0;
}

static bool has_delays(const job *work)
{
    const mc_graph *graph = mc_instance_graph(work->file.instance);

    for (mc_link link = 0; link < mc_graph_link_count(graph); link++)
        if (isnan(mc_graph_get_link(graph, link, MC_LINK_DELAY)))
            return false;
    return true;
}

static bool minimises(const job *work, const char *problem, const char *wanted)
{
    const char *objective = mc_instance_get_parameter_text(work->file.instance, "objective");

    return solves(work, problem) && objective && strcmp(objective, wanted) == 0;
}

static void print_cost(FILE *out, const job *work)
{
    const char *attribute = mc_graph_chosen_attribute(mc_instance_graph(work->file.instance), MC_LINK_COST);
    size_t links = mc_solution_link_list(work->solution, 0, NULL, NULL, NULL);

    for (int32_t tree = 0; tree < mc_solution_tree_count(work->solution); tree++)
        links += mc_solution_links(work->solution, tree, 0, NULL, NULL, NULL);
    fprintf(out, "Cost    %s", figure_of(mc_solution_cost(work->solution)).text);
    if (solves(work, "channel") || solves(work, "rp")) {
        fputs(minimises(work, "rp", "count") ? ", the number left out\n" : "\n", out);
        return;
    }
    if (solves(work, "cache")) {
        fputs(", the number of new caches\n", out);
        return;
    }
    if (solves(work, "dimension") || minimises(work, "packing", "congestion")) {
        fputs(solves(work, "dimension") ? ", for the levels bought\n" : ", the highest utilization of a link\n", out);
        return;
    }
    if (attribute && !solves(work, "grid") && mc_solution_nodes(work->solution, 0, NULL) == 0) {
        fputs(" (by ", out);
        put_text(out, attribute);
        fputc(')', out);
    }
    if (links > 0 && !solves(work, "packing"))
        fprintf(out, ", on %zu link%s", links, links == 1 ? "" : "s");
    fputc('\n', out);
}

static void print_bound(FILE *out, const mc_solution *solution)
{
    double bound = mc_solution_bound(solution), gap = gap_percent(mc_solution_cost(solution), bound);

    fprintf(out, "Bound   %s: ", figure_of(bound).text);
    if (mc_solution_is_optimal(solution))
        fputs("proved optimal\n", out);
    else /* rounded up, so that it stays true */
        fprintf(out, "a gap of %.2f%%, so no solution saves more than that\n", ceil(100 * gap) / 100);
}

static outcome print_saving(FILE *out, const job *work)
{
    const char *problem = mc_solution_problem(work->solution);
    double cost = mc_solution_cost(work->solution), usual;
    const struct baseline *plain = baselines;
    mc_solution *baseline;
    mc_status status;
    mc_error error;

    while (plain->method && !is_listed(mc_method_name, problem, plain->method))
        plain++;
    if (!plain->method || strcmp(mc_solution_method(work->solution), plain->method) == 0 ||
        (solves(work, "delay") && !has_delays(work)))
        return DONE;
    TRY(report(mc_options_set_method(work->options, plain->method), NULL));
    status = mc_solve(problem, work->file.instance, work->options, NULL, &baseline, &error);
    if (status != MC_OK) {
        if (status != MC_UNSUPPORTED)
            say("warning: there is no comparison with %s: %s", plain->words, error.message);
        return DONE;
    }
    usual = mc_solution_cost(baseline);
    mc_solution_free(baseline);
    if (cost < usual)
        fprintf(out, "Saving  %.1f%% over", gap_percent(usual, cost));
    else
        fputs("Saving  none over", out);
    fprintf(out, " %s, which cost %s\n", plain->words, figure_of(usual).text);
    return DONE;
}

static void print_search(FILE *out, const mc_solution *solution)
{
    double seconds = mc_solution_get(solution, MC_SOLUTION_SECONDS);

    fprintf(out, "Method  %s, in %.2f %s%s\n", mc_solution_method(solution), seconds < 1 ? 1000 * seconds : seconds,
            seconds < 1 ? "ms" : "s", stop_words(mc_solution_stop(solution)));
}

static outcome print_trees(FILE *out, const job *work)
{
    if (solves(work, "packing") || solves(work, "dimension"))
        return print_packing(out, work->file.instance, work->solution);
    if (solves(work, "ring"))
        return print_ring(out, work->file.instance, work->solution);
    if (solves(work, "redundant"))
        return print_tree_pair(out, work->file.instance, work->solution);
    for (int32_t tree = 0; tree < mc_solution_tree_count(work->solution); tree++) {
        TRY(print_tree(out, work->file.instance, work->solution, tree));
        fputc('\n', out);
        if (is_listed(mc_problem_input_name, mc_solution_problem(work->solution), "max_delay") && has_delays(work))
            TRY(print_delays(out, work->file.instance, work->solution, tree));
    }
    return DONE;
}

outcome print_solution_text(FILE *out, const job *work)
{
    TRY(print_trees(out, work));
    print_backbone(out, work->file.instance, work->solution);
    print_segments(out, work->solution);
    if (!solves(work, "ring"))
        print_link_list(out, work->file.instance, work->solution);
    print_center(out, work->file.instance, work->solution);
    print_channels(out, work->solution);
    if (solves(work, "cache"))
        print_streams(out, work->file.instance, work->solution);
    TRY(print_hosts(out, work->file.instance, work->solution));
    print_cost(out, work);
    print_bound(out, work->solution);
    TRY(print_saving(out, work));
    print_search(out, work->solution);
    return DONE;
}
