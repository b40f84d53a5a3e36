/* Caches and streams: paths that fit the links, in chains from the source to every receiver and cache. */
#include <mcopt/cache.h>

#include "core/instance.h"
#include "verify/verify.h"

typedef struct survey {
    mci_verifier *verifier;
    mc_node source;
    bool as_tree;
    int32_t *count; /* by link: its streams */
    /* by node */
    bool *is_cache, *is_fed;
    mc_link *entry;
    int32_t *first_stream;
    /* by stream */
    int32_t *next_stream;
    mc_node *end;
} survey;

static const char *name_of(const survey *s, mc_node node)
{
    return mci_node_name(s->verifier->graph, node);
}

static mc_status check_caches(survey *s, double *cost)
{
    mci_verifier *verifier = s->verifier;
    size_t count = mc_solution_nodes(verifier->solution, 0, NULL);
    mc_node *caches = MCI_ARRAY(&verifier->arena, mc_node, count);

    MCI_TRY(mci_arena_status(&verifier->arena));
    mc_solution_nodes(verifier->solution, count, caches);
    for (size_t i = 0; i < count; i++) {
        mc_node node = caches[i];

        if (node < 0 || node >= mc_graph_node_count(verifier->graph))
            return MCI_FAULT(verifier, "cache %zu is no node of the graph", i);
        if (node == s->source || s->is_cache[node])
            return MCI_FAULT(verifier, "cache %s is %s", name_of(s, node),
                             node == s->source ? "the source" : "listed twice");
        s->is_cache[node] = true;
        if (mc_graph_get_node(verifier->graph, node, MC_NODE_HAS_CACHE) != 0)
            continue;
        if (mc_graph_get_node(verifier->graph, node, MC_NODE_CAN_CACHE) == 0)
            return MCI_FAULT(verifier, "%s is barred from being a cache", name_of(s, node));
        ++*cost;
    }
    return MC_OK;
}

static mc_status check_stream(survey *s, int32_t stream)
{
    mci_verifier *verifier = s->verifier;
    size_t count = mc_solution_stream_links(verifier->solution, stream, 0, NULL, NULL, NULL);
    mc_link *links = MCI_ARRAY(&verifier->arena, mc_link, count);
    mc_node *from = MCI_ARRAY(&verifier->arena, mc_node, count), *to = MCI_ARRAY(&verifier->arena, mc_node, count);

    MCI_TRY(mci_arena_status(&verifier->arena));
    if (count == 0)
        return MCI_FAULT(verifier, "stream %d has no links", stream);
    mc_solution_stream_links(verifier->solution, stream, count, links, from, to);
    for (size_t i = 0; i < count; i++) {
        MCI_TRY(mci_verify_link(verifier, links[i], from[i], to[i]));
        if (i > 0 && from[i] != to[i - 1])
            return MCI_FAULT(verifier, "stream %d breaks off at %s", stream, name_of(s, to[i - 1]));
        if (s->as_tree &&
            (to[i] == s->source || to[i] == from[i] || (s->entry[to[i]] != MC_NONE && s->entry[to[i]] != links[i])))
            return MCI_FAULT(verifier, "the streams are no tree: they enter %s twice", name_of(s, to[i]));
        s->entry[to[i]] = links[i];
        s->count[links[i]]++;
    }
    if (from[0] != s->source && !s->is_cache[from[0]])
        return MCI_FAULT(verifier, "stream %d starts at %s, which is no cache", stream, name_of(s, from[0]));
    s->end[stream] = to[count - 1];
    s->next_stream[stream] = s->first_stream[from[0]];
    s->first_stream[from[0]] = stream;
    return MC_OK;
}

static mc_status check_feeding(survey *s, mc_group group)
{
    mci_verifier *verifier = s->verifier;
    int32_t nodes = mc_graph_node_count(verifier->graph), count = 1;
    mc_node *queue = MCI_ARRAY(&verifier->arena, mc_node, nodes);

    MCI_TRY(mci_arena_status(&verifier->arena));
    queue[0] = s->source;
    s->is_fed[s->source] = true;
    for (int32_t i = 0; i < count; i++) {
        for (int32_t stream = s->first_stream[queue[i]]; stream != MC_NONE; stream = s->next_stream[stream]) {
            if (!s->is_fed[s->end[stream]])
                queue[count++] = s->end[stream];
            s->is_fed[s->end[stream]] = true;
        }
    }
    for (mc_node node = 0; node < nodes; node++)
        if (s->is_cache[node] && !s->is_fed[node])
            return MCI_FAULT(verifier, "cache %s is not fed from the source", name_of(s, node));
    for (int32_t i = 0; i < mc_instance_receiver_count(verifier->instance, group); i++) {
        mc_node node = mc_instance_receiver(verifier->instance, group, i);

        if (!s->is_fed[node])
            return MCI_FAULT(verifier, "no stream ends at receiver %s", name_of(s, node));
    }
    return MC_OK;
}

static mc_status check_room(const survey *s, mc_group group)
{
    mci_verifier *verifier = s->verifier;
    double rate = mc_instance_get_group(verifier->instance, group, MC_GROUP_RATE);

    MCI_TRY(mci_graph_require_room(verifier->graph, verifier->error));
    for (mc_link link = 0; link < mc_graph_link_count(verifier->graph); link++)
        if (s->count[link] > 0 && !mci_link_has_room(verifier->instance, link, s->count[link] * rate))
            return MCI_FAULT(verifier, "%s has no room for %d stream%s", mci_link_name(verifier->graph, link).text,
                             s->count[link], s->count[link] == 1 ? "" : "s");
    return MC_OK;
}

mc_status mci_verify_cache(mci_verifier *verifier)
{
    int32_t nodes = mc_graph_node_count(verifier->graph), streams = mc_solution_stream_count(verifier->solution);
    survey s = {.verifier = verifier, .as_tree = mci_parameter_is(verifier->instance, MCI_PARAMETER_ROUTING, "tree")};
    mci_arena *arena = &verifier->arena;
    double cost = 0;
    mc_group group;

    MCI_TRY(mci_verify_one_group(verifier, 0, &group));
    s.source = mc_instance_source(verifier->instance, group);
    s.count = MCI_ZEROS(arena, int32_t, mc_graph_link_count(verifier->graph));
    s.is_cache = MCI_ZEROS(arena, bool, nodes);
    s.is_fed = MCI_ZEROS(arena, bool, nodes);
    s.entry = MCI_NONES(arena, nodes);
    s.first_stream = MCI_NONES(arena, nodes);
    s.next_stream = MCI_NONES(arena, streams);
    s.end = MCI_NONES(arena, streams);
    MCI_TRY(check_caches(&s, &cost));
    for (int32_t stream = 0; stream < streams; stream++) {
        mci_mark mark = mci_arena_mark(arena);

        MCI_TRY(check_stream(&s, stream));
        mci_arena_release(arena, mark);
    }
    MCI_TRY(check_room(&s, group));
    MCI_TRY(check_feeding(&s, group));
    return mci_verify_cost(verifier, cost, true);
}
