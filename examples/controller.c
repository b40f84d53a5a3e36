/* A small controller: it programs the routers for a file's group, restarts, and follows a link failure. */
#include <mcopt/mcopt.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct controller {
    mc_instance *instance;
    const mc_graph *graph;
    mc_live *live;
    mc_solution *saved; /* the tree that the routers have; mc_solution_write() could keep it in a file */
    mc_link *links;     /* like the next, it has room for an entry per node, which is enough for any tree */
    mc_node *nodes;
    size_t capacity;
    mc_error error;
} controller;

static const char *neighbour(const controller *self, mc_node router, mc_link link)
{
    return mc_graph_node_label(self->graph, mc_graph_other_end(self->graph, link, router));
}

/* A real controller would send this to the router. */
static void program_router(const controller *self, mc_node router)
{
    mc_link incoming = mc_live_incoming(self->live, router);
    size_t count = mc_live_outgoing(self->live, router, self->capacity, self->links);

    printf("  %s: ", mc_graph_node_label(self->graph, router));
    if (incoming == MC_NONE && count == 0) {
        puts("no entry");
        return;
    }
    printf("in %s; out", incoming == MC_NONE ? "(source)" : neighbour(self, router, incoming));
    for (size_t i = 0; i < count; i++)
        printf("%s %s", i ? "," : "", neighbour(self, router, self->links[i]));
    puts(count ? "" : " (none)");
}

static void program_changes(const controller *self)
{
    size_t count = mc_live_changed_nodes(self->live, self->capacity, self->nodes);

    for (size_t i = 0; i < count; i++)
        program_router(self, self->nodes[i]);
}

static bool start(controller *self, const char *path)
{
    if (mc_instance_read(path, NULL, &self->instance, &self->error) != MC_OK ||
        mc_live_new(self->instance, NULL, NULL, &self->live, &self->error) != MC_OK ||
        mc_live_snapshot(self->live, NULL, NULL, &self->saved, &self->error) != MC_OK)
        return false;
    self->graph = mc_instance_graph(self->instance);
    self->capacity = (size_t)mc_graph_node_count(self->graph);
    self->links = calloc(self->capacity, sizeof *self->links);
    self->nodes = calloc(self->capacity, sizeof *self->nodes);
    if (!self->links || !self->nodes)
        return false;

    printf("The tree costs %g, and none costs less than %g\n", mc_solution_cost(self->saved),
           mc_solution_bound(self->saved));
    program_changes(self);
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
    program_changes(self);
    return true;
}

/* After a restart, it goes on from the tree that the routers have, and so need not touch them. */
static bool restart(controller *self)
{
    mc_live_free(self->live);
    if (mc_live_resume(self->instance, self->saved, NULL, &self->live, &self->error) != MC_OK)
        return false;
    printf("After a restart, %zu routers need a new entry\n", mc_live_changed_nodes(self->live, 0, NULL));
    return true;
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
    ok = start(&self, argv[1]) && restart(&self) && follow_failure(&self);
    if (!ok)
        fprintf(stderr, "controller: %s\n", self.error.message);
    free(self.nodes);
    free(self.links);
    mc_solution_free(self.saved);
    mc_live_free(self.live);
    mc_instance_free(self.instance);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
