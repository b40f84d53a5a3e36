/* read [NODES]: the speed of reading a file in each format that the system has cached. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "bench.h"

enum {
    REPEATS = 5
};

static void write_stp(FILE *file, const mc_instance *instance)
{
    const mc_graph *graph = mc_instance_graph(instance);
    int32_t receivers = mc_instance_receiver_count(instance, 0);

    fprintf(file, "SECTION Graph\nNodes %d\nEdges %d\n", mc_graph_node_count(graph), mc_graph_link_count(graph));
    for (mc_link link = 0; link < mc_graph_link_count(graph); link++) {
        mc_node a, b;

        MUST(mc_graph_link_ends(graph, link, &a, &b, NULL));
        fprintf(file, "E %d %d %.0f\n", a + 1, b + 1, mc_graph_get_link(graph, link, MC_LINK_COST));
    }
    fprintf(file, "END\n\nSECTION Terminals\nTerminals %d\nT %d\n", receivers + 1, mc_instance_source(instance, 0) + 1);
    for (int32_t i = 0; i < receivers; i++)
        fprintf(file, "T %d\n", mc_instance_receiver(instance, 0, i) + 1);
    fputs("END\n\nEOF\n", file);
}

/* Infinity if the file does not read back, and NaN if the build lacks its format. */
static double time_reading(const char *path, int32_t links)
{
    double start = bench_now(), seconds;
    mc_instance *instance;
    mc_status status = mc_instance_read(path, NULL, &instance, NULL);

    if (status != MC_OK)
        return status == MC_UNSUPPORTED ? NAN : INFINITY;
    seconds = bench_now() - start;
    if (mc_graph_link_count(mc_instance_graph(instance)) != links)
        seconds = INFINITY;
    mc_instance_free(instance);
    return seconds;
}

/* A format's text around its nodes and links. In it, @ is a node or a link's start, ~ its end, $ its cost, % a count.
 */
typedef struct layout {
    const char *name, *head, *node, *middle, *link, *between, *tail;
} layout;

static const layout layouts[] = {
    {"stp", NULL, NULL, NULL, NULL, NULL, NULL},
    {"json", "{\"nodes\": [", "{\"id\": @}", "], \"edges\": [", "{\"source\": @, \"target\": ~, \"cost\": $}", ",\n",
     "]}"},
    {"netjson", "{\"type\": \"NetworkGraph\", \"nodes\": [", "{\"id\": \"@\"}", "], \"links\": [",
     "{\"source\": \"@\", \"target\": \"~\", \"cost\": $}", ",\n", "]}"},
    {"frr", "{\"ted\": {\"vertices\": [", "{\"vertex-id\": @}", "], \"edges\": [",
     "{\"local-vertex-id\": @, \"remote-vertex-id\": ~, \"metric\": $, \"edge-attributes\": {\"delay\": $}}", ",\n",
     "]}}"},
    {"gml", "graph [\n", "node [ id @ ]", "\n", "edge [ source @ target ~ cost $ ]", "\n", "]"},
    {"graphml", "<graphml><key id=\"cost\" attr.type=\"int\"/><graph>", "<node id=\"@\"/>", "\n",
     "<edge source=\"@\" target=\"~\"><data key=\"cost\">$</data></edge>", "\n", "</graph></graphml>"},
    {"sndlib-xml", "<network><networkStructure><nodes>", "<node id=\"@\"/>", "</nodes><links>",
     "<link id=\"L@_~\"><source>@</source><target>~</target><setupCost>$</setupCost></link>", "\n",
     "</links></networkStructure></network>"},
    {"sndlib", "NODES (\n", "@ ( 0.00 0.00 )", ")\nLINKS (\n", "L@_~ ( @ ~ ) 0.00 0.00 $ 0.00 ( )", "\n", ")"},
    {"repetita", "NODES %\nlabel x y\n", "N@ 0.0 0.0", "\nEDGES %\nlabel src dest weight bw delay\n",
     "Link_@ @ ~ $ 2400000 $", "\n", ""},
    {"csv", "source,target,cost", NULL, "\n", "@,~,$", "\n", ""},
    {"caida", "", NULL, "", "@|~|-1", "\n", ""},
    {"links", "", NULL, "", "@ ~ $", "\n", ""},
};

static void fill_in(FILE *file, const char *pattern, int32_t first, int32_t second, double cost)
{
    for (; *pattern; pattern++) {
        if (*pattern == '@' || *pattern == '%' || *pattern == '~')
            fprintf(file, "%d", *pattern == '~' ? second : first);
        else if (*pattern == '$')
            fprintf(file, "%.0f", cost);
        else
            fputc(*pattern, file);
    }
}

static void write_layout(FILE *file, const layout *form, const mc_graph *graph)
{
    fill_in(file, form->head, mc_graph_node_count(graph), 0, 0);
    for (mc_node node = 0; form->node && node < mc_graph_node_count(graph); node++) {
        fputs(node > 0 ? form->between : "", file);
        fill_in(file, form->node, node, 0, 0);
    }
    fill_in(file, form->middle, mc_graph_link_count(graph), 0, 0);
    for (mc_link link = 0; link < mc_graph_link_count(graph); link++) {
        mc_node a, b;

        MUST(mc_graph_link_ends(graph, link, &a, &b, NULL));
        fputs(link > 0 ? form->between : "", file);
        fill_in(file, form->link, a, b, mc_graph_get_link(graph, link, MC_LINK_COST));
    }
    fputs(form->tail, file);
}

static void measure(const layout *form, const mc_instance *instance)
{
    int32_t links = mc_graph_link_count(mc_instance_graph(instance));
    char path[] = "/tmp/mcopt-bench-XXXXXX";
    FILE *file = fdopen(mkstemp(path), "w");
    double seconds[REPEATS], megabytes, median;

    bench_require(file, "making a temporary file");
    if (form->head)
        write_layout(file, form, mc_instance_graph(instance));
    else
        write_stp(file, instance);
    megabytes = (double)ftell(file) / 1e6;
    fclose(file);
    for (int i = 0; i < REPEATS; i++)
        seconds[i] = time_reading(path, links);
    unlink(path);
    median = bench_median(seconds, REPEATS);
    if (isnan(median)) {
        printf("%s: not in this build\n", form->name);
        return;
    }
    bench_require(isfinite(median), "reading the file back");
    printf("%s, %d links, %.1f MB: %.3f s, %.0f MB/s\n", form->name, links, megabytes, median, megabytes / median);
}

int main(int argc, char **argv)
{
    mc_instance *instance = bench_generate("random", bench_argument(argc, argv, 1, 1e5));

    for (size_t i = 0; i < sizeof layouts / sizeof *layouts; i++)
        measure(&layouts[i], instance);
    mc_instance_free(instance);
    return EXIT_SUCCESS;
}
