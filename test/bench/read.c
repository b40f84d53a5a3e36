/*
 * read [NODES [FORMAT]]: the speed of reading a cached file in each format, and how its time and memory grow from a
 * tenth of the size. Each format is read with numbered nodes and whole values, and with named nodes, places and
 * fractional values.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "bench.h"

enum {
    REPEATS = 3
};

/*
 * A format's text around its nodes and links. In it, @ is the number of a node or of a link's start and ~ that of its
 * end, and ^ and & are their names, if the variant has names. It alone keeps each ' as a quote. $ is a value, * a
 * coordinate, and % a count.
 */
typedef struct layout {
    const char *name, *head, *node, *placed_node, *middle, *link, *between, *tail;
} layout;

static const layout layouts[] = {
    {"stp", "SECTION Graph\nNodes %\n", NULL, NULL, "Edges %\n", "E @ ~ $", "\n",
     "\nEND\nSECTION Terminals\nT 1\nT 2\nEND\nEOF\n"},
    {"json", "{\"nodes\": [", "{\"id\": @}", "{\"id\": \"^\", \"lon\": *, \"lat\": *}", "], \"edges\": [",
     "{\"source\": '^', \"target\": '&', \"cost\": $}", ",\n", "]}"},
    {"netjson", "{\"type\": \"NetworkGraph\", \"nodes\": [", "{\"id\": \"@\"}",
     "{\"id\": \"^\", \"location\": {\"lat\": *, \"lng\": *}}", "], \"links\": [",
     "{\"source\": \"^\", \"target\": \"&\", \"cost\": $}", ",\n", "]}"},
    {"frr", "{\"ted\": {\"vertices\": [", "{\"vertex-id\": @}", "{\"vertex-id\": @, \"router-id\": \"^\"}",
     "], \"edges\": [",
     "{\"local-vertex-id\": @, \"remote-vertex-id\": ~, \"metric\": $, \"edge-attributes\": {\"delay\": $}}", ",\n",
     "]}}"},
    {"gml", "graph [\n", "node [ id @ ]", "node [ id \"^\" Longitude * Latitude * ]", "\n",
     "edge [ source '^' target '&' cost $ ]", "\n", "]"},
    {"graphml", "<graphml><key id=\"cost\" attr.type=\"double\"/><key id=\"lon\"/><key id=\"lat\"/><graph>",
     "<node id=\"@\"/>", "<node id=\"^\"><data key=\"lon\">*</data><data key=\"lat\">*</data></node>", "\n",
     "<edge source=\"^\" target=\"&\"><data key=\"cost\">$</data></edge>", "\n", "</graph></graphml>"},
    {"sndlib-xml", "<network><networkStructure><nodes coordinatesType=\"geographical\">", "<node id=\"@\"/>",
     "<node id=\"^\"><coordinates><x>*</x><y>*</y></coordinates></node>", "</nodes><links>",
     "<link id=\"L@_~\"><source>^</source><target>&</target><setupCost>$</setupCost></link>", "\n",
     "</links></networkStructure></network>"},
    {"sndlib", "NODES (\n", "@ ( 0.00 0.00 )", "^ ( * * )", ")\nLINKS (\n", "L@_~ ( ^ & ) 0.00 0.00 $ 0.00 ( )", "\n",
     ")"},
    {"repetita", "NODES %\nlabel x y\n", "N@ 0.0 0.0", "^ * *", "\nEDGES %\nlabel src dest weight bw delay\n",
     "Link_@ @ ~ $ 2400000 $", "\n", ""},
    {"csv", "source,target,cost", NULL, NULL, "\n", "^,&,$", "\n", ""},
    {"caida", "", NULL, NULL, "", "@|~|-1", "\n", ""},
    {"links", "", NULL, NULL, "", "^ & $", "\n", ""},
};

typedef struct writer {
    FILE *file;
    bool named;
    int32_t base; /* the number of the first node */
    mci_random random;
} writer;

static void put_node(const writer *to, mc_node node, bool by_name)
{
    static const char *const towns[] = {"Oslo", "Lisbon", "Hamburg", "Rome", "Marseille", "Gdansk", "Zagreb"};

    if (by_name)
        fprintf(to->file, "%s-%d", towns[node % 7], node / 7);
    else
        fprintf(to->file, "%d", node + to->base);
}

static void fill_in(writer *to, const char *pattern, int32_t first, int32_t second)
{
    for (; *pattern; pattern++) {
        if (strchr("@~^&", *pattern))
            put_node(to, strchr("@^", *pattern) ? first : second, to->named && strchr("^&", *pattern));
        else if (*pattern == '%')
            fprintf(to->file, "%d", first);
        else if (*pattern == '$' && to->named)
            fprintf(to->file, "%d.%02d", mci_random_below(&to->random, 1000), second % 100);
        else if (*pattern == '$')
            fprintf(to->file, "%d", 1 + mci_random_below(&to->random, 100));
        else if (*pattern == '*')
            fprintf(to->file, "%.5f", 120 * mci_random_unit(&to->random) - 60);
        else if (*pattern != '\'' || to->named)
            fputc(*pattern == '\'' ? '"' : *pattern, to->file);
    }
}

static void write_layout(writer *to, const layout *form, const mc_graph *graph)
{
    fill_in(to, form->head, mc_graph_node_count(graph), 0);
    for (mc_node node = 0; form->node && node < mc_graph_node_count(graph); node++) {
        fputs(node > 0 ? form->between : "", to->file);
        fill_in(to, to->named ? form->placed_node : form->node, node, 0);
    }
    fill_in(to, form->middle, mc_graph_link_count(graph), 0);
    for (mc_link link = 0; link < mc_graph_link_count(graph); link++) {
        mc_node a, b;

        MUST(mc_graph_link_ends(graph, link, &a, &b, NULL));
        fputs(link > 0 ? form->between : "", to->file);
        fill_in(to, form->link, a, b);
    }
    fputs(form->tail, to->file);
}

typedef struct usage {
    size_t now, peak;
} usage;

static void *reallocate(void *user, void *block, size_t old_size, size_t new_size)
{
    usage *bytes = user;

    bytes->now += new_size - old_size;
    bytes->peak = bytes->now > bytes->peak ? bytes->now : bytes->peak;
    return realloc(block, new_size);
}

static void *allocate(void *user, size_t size)
{
    return reallocate(user, NULL, 0, size);
}

static void release(void *user, void *block, size_t size)
{
    ((usage *)user)->now -= size;
    free(block);
}

/* In seconds of processor time: infinity if the file does not read back, and NaN if the build lacks its format. */
static double time_reading(const char *path, const mc_graph *graph, usage *bytes)
{
    mc_allocator counting = {allocate, reallocate, release, bytes};
    clock_t start = clock();
    mc_instance *instance;
    mc_status status = mc_instance_read(path, &counting, &instance, NULL);
    double seconds = (double)(clock() - start) / CLOCKS_PER_SEC;

    if (status != MC_OK)
        return status == MC_UNSUPPORTED ? NAN : INFINITY;
    if (mc_graph_link_count(mc_instance_graph(instance)) != mc_graph_link_count(graph) ||
        mc_graph_node_count(mc_instance_graph(instance)) != mc_graph_node_count(graph))
        seconds = INFINITY;
    mc_instance_free(instance);
    return seconds;
}

typedef struct sample {
    const mc_graph *graph;
    char path[32];
    double megabytes, seconds;
    usage bytes;
} sample;

static sample write_sample(const layout *form, bool named, const mc_instance *instance)
{
    sample made = {mc_instance_graph(instance), "/tmp/mcopt-bench-XXXXXX", 0, INFINITY, {0}};
    writer to = {fdopen(mkstemp(made.path), "w"), named, strcmp(form->name, "stp") == 0, {1}};

    bench_require(to.file, "making a temporary file");
    write_layout(&to, form, made.graph);
    made.megabytes = (double)ftell(to.file) / 1e6;
    fclose(to.file);
    return made;
}

/* Keeps the best mean of `count` readings, since other work on the machine can only add to one. */
static void measure(sample *file, int count)
{
    double mean = 0;

    for (int i = 0; i < count; i++)
        mean += time_reading(file->path, file->graph, &file->bytes) / count;
    if (!(mean >= file->seconds))
        file->seconds = mean;
}

/* The sizes take turns of equal length, so that a change in the machine's speed affects both. */
static void compare(const layout *form, bool named, const mc_instance *tenth, const mc_instance *whole)
{
    sample small = write_sample(form, named, tenth), large = write_sample(form, named, whole);

    for (int i = 0; i < REPEATS; i++) {
        measure(&small, 10);
        measure(&large, 1);
    }
    unlink(small.path);
    unlink(large.path);
    bench_require(!isinf(small.seconds) && !isinf(large.seconds), "reading the file back");
    printf("%-10s %-8s ", form->name, named ? "named" : "numbered");
    if (isnan(large.seconds))
        puts("not in this build");
    else
        printf("%6.1f %7.3f %5.0f %11zu %7.1f %7.1f %7.1f\n", large.megabytes, large.seconds,
               large.megabytes / large.seconds, large.bytes.peak, large.megabytes / small.megabytes,
               large.seconds / small.seconds, (double)large.bytes.peak / (double)small.bytes.peak);
}

/* Otherwise glibc keeps only the small file's memory between readings. So the times leave out first use of a page. */
static void keep_pages(void)
{
#ifdef __GLIBC__
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_TRIM_THRESHOLD, INT32_MAX);
#endif
}

int main(int argc, char **argv)
{
    double nodes = bench_argument(argc, argv, 1, 1e5);
    mc_instance *tenth = bench_generate("random", floor(nodes / 10)), *whole = bench_generate("random", nodes);

    keep_pages();
    printf("%.0f nodes and %d links. The last columns are over those at a tenth of that.\n", nodes,
           mc_graph_link_count(mc_instance_graph(whole)));
    puts("format     nodes        MB seconds  MB/s  peak bytes  x file  x time  x peak");
    for (size_t i = 0; i < sizeof layouts / sizeof *layouts; i++) {
        if (argc > 2 && strcmp(argv[2], layouts[i].name) != 0)
            continue;
        compare(&layouts[i], false, tenth, whole);
        if (strpbrk(layouts[i].link, "^$"))
            compare(&layouts[i], true, tenth, whole);
    }
    mc_instance_free(tenth);
    mc_instance_free(whole);
    return EXIT_SUCCESS;
}
