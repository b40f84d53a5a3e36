/* A small controller: it reads a topology with one group, programs each router, and then follows a link failure. */
#include <mcopt/mcopt.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct controller {
    mc_instance *instance;
    const mc_graph *graph;
    mc_live *live;
    mc_link *links; /* like the next, it has room for an entry per node, which is enough for any tree */
    mc_node *nodes;
    size_t capacity;
    mc_error error;
} controller;

static const char *neighbour(const controller *self, mc_node router, mc_link link)
{
    mc_node a, b;

    mc_graph_link_ends(self->graph, link, &a, &b, NULL);
    return mc_graph_node_label(self->graph, a == router ? b : a);
}

/* A real controller would send this to the router. Returns whether the router has an entry. */
static bool program_router(const controller *self, mc_node router)
{
    mc_link incoming = mc_live_incoming(self->live, router);
    size_t count = mc_live_outgoing(self->live, router, self->capacity, self->links);

    if (incoming == MC_NONE && count == 0)
        return false;
    printf("  %s: in %s; out", mc_graph_node_label(self->graph, router),
           incoming == MC_NONE ? "(source)" : neighbour(self, router, incoming));
    for (size_t i = 0; i < count; i++)
        printf("%s %s", i ? "," : "", neighbour(self, router, self->links[i]));
    puts(count ? "" : " (none)");
    return true;
}

static bool start(controller *self, const char *path)
{
    double bound;

    if (mc_instance_read(path, NULL, &self->instance, &self->error) != MC_OK ||
        mc_live_new(self->instance, NULL, NULL, &self->live, &self->error) != MC_OK ||
        mc_live_bound(self->live, NULL, &bound, &self->error) != MC_OK)
        return false;
    self->graph = mc_instance_graph(self->instance);
    self->capacity = (size_t)mc_graph_node_count(self->graph);
    self->links = calloc(self->capacity, sizeof *self->links);
    self->nodes = calloc(self->capacity, sizeof *self->nodes);
    if (!self->links || !self->nodes)
        return false;

    printf("The tree costs %g, and none costs less than %g\n", mc_live_cost(self->live), bound);
    for (mc_node router = 0; router < mc_graph_node_count(self->graph); router++)
        program_router(self, router);
    return true;
}

/* Only the routers at the ends of the links that came or went need a new entry. */
static bool program_changes(const controller *self)
{
    static const mc_live_link_set sets[] = {MC_LIVE_ADDED, MC_LIVE_REMOVED};
    bool *changed = calloc(self->capacity, sizeof *changed);

    if (!changed)
        return false;
    for (size_t set = 0; set < sizeof sets / sizeof *sets; set++) {
        size_t count = mc_live_links(self->live, sets[set], self->capacity, self->links, NULL, NULL);

        for (size_t i = 0; i < count; i++) {
            mc_node a, b;

            mc_graph_link_ends(self->graph, self->links[i], &a, &b, NULL);
            changed[a] = changed[b] = true;
        }
    }
    for (mc_node router = 0; router < mc_graph_node_count(self->graph); router++)
        if (changed[router] && !program_router(self, router))
            printf("  %s: no entry\n", mc_graph_node_label(self->graph, router));
    free(changed);
    return true;
}

/* The link that fails is the first of the tree, next to the source. */
static bool follow_failure(controller *self)
{
    mc_link link;
    mc_node from, to;
    size_t lost;

    if (mc_live_links(self->live, MC_LIVE_TREE, 1, &link, &from, &to) == 0)
        return true;
    if (mc_live_set_link(self->live, link, MC_LINK_DOWN, 1, &self->error) != MC_OK)
        return false;
    printf("The link from %s to %s fails, and the tree now costs %g\n", mc_graph_node_label(self->graph, from),
           mc_graph_node_label(self->graph, to), mc_live_cost(self->live));
    lost = mc_live_receivers(self->live, MC_LIVE_LOST, self->capacity, self->nodes);
    for (size_t i = 0; i < lost; i++)
        printf("  %s is cut off\n", mc_graph_node_label(self->graph, self->nodes[i]));
    return program_changes(self);
}

int main(int argc, char **argv)
{
    /* The library writes `error` only when it fails, so this stands for the failures of calloc. */
    controller self = {.error = {.status = MC_OUT_OF_MEMORY, .message = "out of memory"}};
    bool ok;

    if (argc != 2) {
        fputs("Usage: controller FILE, such as examples/data/europe.json\n", stderr);
        return EXIT_FAILURE;
    }
    ok = start(&self, argv[1]) && follow_failure(&self);
    if (!ok)
        fprintf(stderr, "controller: %s\n", self.error.message);
    free(self.nodes);
    free(self.links);
    mc_live_free(self.live);
    mc_instance_free(self.instance);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
