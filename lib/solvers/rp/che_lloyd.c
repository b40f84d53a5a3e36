/* Che and Lloyd's two greedy methods: each ranks the pairs of group and host, and takes them in order while they fit.
 */
#include "algo/sort.h"
#include "solvers/rp/rp.h"

typedef struct point {
    double x, y;
} point;

static mc_status assign_in_order(mci_rp *rp, mci_ranked *pairs, int64_t count)
{
    int32_t *host_of = MCI_NONES(&rp->run->arena, rp->groups),
            *room = MCI_COPY(&rp->run->arena, int32_t, rp->room, rp->hosts);
    double *free = MCI_COPY(&rp->run->arena, double, rp->capacity, rp->hosts);

    MCI_TRY(mci_arena_status(&rp->run->arena));
    MCI_TRY(mci_sort(rp->run, pairs, (int32_t)count));
    for (int64_t i = 0; i < count; i++) {
        int32_t group = pairs[i].item, host = pairs[i].extra;

        if (host_of[group] == MC_NONE && room[host] > 0 && mci_rp_load(rp, group, host) <= free[host]) {
            host_of[group] = host;
            free[host] -= mci_rp_load(rp, group, host);
            room[host]--;
        }
    }
    for (int32_t group = 0; group < rp->groups; group++) {
        if (host_of[group] == MC_NONE && rp->penalty == 0)
            return mci_fail(rp->run->error, MC_NOT_FOUND,
                            "%s leaves group %d without a host, though there may be an assignment", rp->method, group);
        host_of[group] = host_of[group] == MC_NONE ? rp->hosts - 1 : host_of[group];
    }
    MCI_TRY(mci_rp_offer(rp, host_of));
    return mci_rp_price(rp, 1);
}

static mc_status list_pairs(mci_rp *rp, mci_ranked **pairs, int64_t *count)
{
    if ((int64_t)rp->groups * rp->hosts > MC_MAX_LINKS)
        return mci_fail(rp->run->error, MC_OVER_LIMIT, "%s ranks at most %d pairs of group and host", rp->method,
                        MC_MAX_LINKS);
    *pairs = MCI_ARRAY(&rp->run->arena, mci_ranked, (int64_t)rp->groups * rp->hosts);
    MCI_TRY(mci_arena_status(&rp->run->arena));
    for (int32_t group = 0; group < rp->groups; group++)
        for (int32_t host = 0; host < mci_real_hosts(rp); host++)
            if (mci_rp_cost(rp, group, host) < INFINITY)
                (*pairs)[(*count)++] = (mci_ranked){mci_rp_cost(rp, group, host), group, host};
    return MC_OK;
}

/* The cost times the part of the host that the group takes. Hosts without a capacity all rank 0, and go by cost. */
mc_status mci_rp_rac(void *task)
{
    mci_rp *rp = task;
    mci_ranked *pairs = NULL;
    int64_t count = 0;

    MCI_TRY(list_pairs(rp, &pairs, &count));
    MCI_TRY(mci_sort(rp->run, pairs, (int32_t)count));
    for (int64_t i = 0; i < count; i++) {
        double load = mci_rp_load(rp, pairs[i].item, pairs[i].extra);

        pairs[i].key *= load > 0 ? load / rp->capacity[pairs[i].extra] : 0;
    }
    return assign_in_order(rp, pairs, count);
}

/* By x and y if the graph has any, else by longitude and latitude. */
static mc_status locate(const mci_rp *rp, mc_node node, point *place)
{
    const mc_graph *graph = rp->instance->graph;
    mc_node_key first = mci_graph_node_values(graph, MC_NODE_X) ? MC_NODE_X : MC_NODE_LONGITUDE;

    if (node == MC_NONE)
        return mci_fail(rp->run->error, MC_INVALID_ARGUMENT, "geocenter needs the source of every group");
    *place = (point){mc_graph_get_node(graph, node, first), mc_graph_get_node(graph, node, first + 1)};
    if (isnan(place->x) || isnan(place->y))
        return mci_fail(rp->run->error, MC_INVALID_ARGUMENT, "geocenter needs coordinates, and node %s has none",
                        mci_node_name(graph, node));
    return MC_OK;
}

static double cross(point origin, point a, point b)
{
    return (a.x - origin.x) * (b.y - origin.y) - (a.y - origin.y) * (b.x - origin.x);
}

/* Andrew's chain on points in order, and then a fan of triangles. A hull without area has the middle of its ends. */
static point hull_centroid(const point *points, const mci_ranked *order, int32_t count, point *hull)
{
    point first = points[order[0].item], last = points[order[count - 1].item], sum = {0, 0};
    double area = 0;
    int32_t size = 0;

    for (int32_t i = 0, base = 1; i < 2 * count - 1; i++) {
        point next = points[order[i < count ? i : 2 * count - 2 - i].item];

        base = i == count ? size : base;
        while (size > base && cross(hull[size - 2], hull[size - 1], next) <= 0)
            size--;
        hull[size++] = next;
    }
    for (int32_t i = 2; i < size; i++) {
        double part = cross(first, hull[i - 1], hull[i]);

        area += part;
        sum = (point){sum.x + part * (first.x + hull[i - 1].x + hull[i].x),
                      sum.y + part * (first.y + hull[i - 1].y + hull[i].y)};
    }
    return area > 0 ? (point){sum.x / (3 * area), sum.y / (3 * area)}
                    : (point){(first.x + last.x) / 2, (first.y + last.y) / 2};
}

static mc_status find_centroid(mci_rp *rp, const mci_stream *stream, point *centroid)
{
    mci_mark mark = mci_arena_mark(&rp->run->arena);
    int32_t count = stream->flow_count + stream->receiver_count;
    point *points = MCI_ARRAY(&rp->run->arena, point, count), *hull = MCI_ARRAY(&rp->run->arena, point, 2 * count);
    mci_ranked *order = MCI_ARRAY(&rp->run->arena, mci_ranked, count);

    MCI_TRY(mci_arena_status(&rp->run->arena));
    for (int32_t i = 0; i < count; i++) {
        MCI_TRY(locate(rp, i < stream->flow_count ? stream->flows[i].source : stream->receivers[i - stream->flow_count],
                       &points[i]));
        order[i] = (mci_ranked){points[i].y, i, 0};
    }
    MCI_TRY(mci_sort(rp->run, order, count));
    for (int32_t i = 0; i < count; i++)
        order[i].key = points[order[i].item].x;
    MCI_TRY(mci_sort(rp->run, order, count));
    *centroid = hull_centroid(points, order, count, hull);
    mci_arena_release(&rp->run->arena, mark);
    return MC_OK;
}

mc_status mci_rp_geocenter(void *task)
{
    mci_rp *rp = task;
    point centroid = {0, 0}, host = {0, 0};
    mci_ranked *pairs = NULL;
    int64_t count = 0;

    MCI_TRY(list_pairs(rp, &pairs, &count));
    for (int64_t i = 0; i < count; i++) {
        if (i == 0 || pairs[i].item != pairs[i - 1].item)
            MCI_TRY(find_centroid(rp, &rp->streams[pairs[i].item], &centroid));
        MCI_TRY(locate(rp, mci_host_at(rp->instance, pairs[i].extra).node, &host));
        pairs[i].key = hypot(host.x - centroid.x, host.y - centroid.y);
    }
    return assign_in_order(rp, pairs, count);
}
