#include <math.h>
#include <stdlib.h>

#include "core/error.h"
#include "core/instance.h"
#include "support/allocator.h"
#include "support/test.h"

typedef struct setting {
    const char *name;
    double value;
} setting;

/* A list of settings, which ends with an empty one. */
#define WITH(...) ((const setting[]){__VA_ARGS__, {NULL, 0}})

static int family_count(void)
{
    int count = 0;

    while (mc_family_name(count))
        count++;
    return count;
}

/* "points" comes last. */
static int linked_family_count(void)
{
    return family_count() - 1;
}

static mc_status try_generate(const char *family, uint64_t seed, const setting *settings, const mc_allocator *allocator,
                              mc_instance **instance, mc_error *error)
{
    mc_generator *generator;
    mc_status status;

    *instance = NULL;
    MCI_TRY(mc_generator_new(family, allocator, &generator, error));
    status = mc_generator_set_seed(generator, seed);
    for (; settings->name && status == MC_OK; settings++)
        status = mc_generator_set(generator, settings->name, settings->value);
    if (status == MC_OK)
        status = mc_generate(generator, allocator, instance, error);
    else
        *error = *mc_generator_last_error(generator);
    mc_generator_free(generator);
    return status;
}

static mc_instance *generate(const char *family, uint64_t seed, const setting *settings)
{
    mc_instance *instance;
    mc_error error;

    REQUIRE(try_generate(family, seed, settings, NULL, &instance, &error) == MC_OK, "%s", error.message);
    return instance;
}

static double distance(const mc_graph *graph, mc_node a, mc_node b)
{
    return hypot(mc_graph_get_node(graph, a, MC_NODE_X) - mc_graph_get_node(graph, b, MC_NODE_X),
                 mc_graph_get_node(graph, a, MC_NODE_Y) - mc_graph_get_node(graph, b, MC_NODE_Y));
}

static double link_length(const mc_graph *graph, mc_link link)
{
    mc_node a, b;

    REQUIRE_OK(mc_graph_link_ends(graph, link, &a, &b, NULL));
    return distance(graph, a, b);
}

/* The adjacency matrix of a graph, which must be simple. */
static bool *matrix_of(const mc_graph *graph)
{
    size_t nodes = (size_t)mc_graph_node_count(graph);
    bool *linked = calloc(nodes * nodes, sizeof *linked);

    REQUIRE(linked, "out of memory");
    for (mc_link link = 0; link < mc_graph_link_count(graph); link++) {
        mc_node a, b;
        bool one_way;

        REQUIRE_OK(mc_graph_link_ends(graph, link, &a, &b, &one_way));
        REQUIRE(a != b && !linked[a * nodes + b], "link %d is a loop or a repeat", link);
        linked[a * nodes + b] = true;
        linked[b * nodes + a] |= !one_way;
    }
    return linked;
}

static void require_simple_and_connected(const mc_graph *graph)
{
    int32_t nodes = mc_graph_node_count(graph), count = 1, queue[300] = {0};
    bool *linked = matrix_of(graph), seen[300] = {true};

    for (int32_t head = 0; head < count; head++)
        for (mc_node node = 0; node < nodes; node++)
            if (linked[queue[head] * nodes + node] && !seen[node])
                seen[queue[count++] = node] = true;
    ck_assert_int_eq(count, nodes);
    free(linked);
}

TEST_EACH(graphs_are_simple_and_connected, linked_family_count())
{
    for (int nodes = 1; nodes <= 300; nodes += 1 + nodes / 8) {
        mc_instance *instance = generate(mc_family_name(_i), (uint64_t)nodes, WITH({"nodes", nodes}));

        ck_assert_int_eq(mc_graph_node_count(mc_instance_graph(instance)), nodes);
        require_simple_and_connected(mc_instance_graph(instance));
        mc_instance_free(instance);
    }
}

TEST_EACH(costs_and_delays_keep_to_their_ranges, linked_family_count())
{
    mc_instance *instance = generate(mc_family_name(_i), 1, WITH({"min_cost", 5}, {"max_cost", 7}, {"max_delay", 1.5}));
    const mc_graph *graph = mc_instance_graph(instance);
    int uses[3] = {0};

    for (mc_link link = 0; link < mc_graph_link_count(graph); link++) {
        double cost = mc_graph_get_link(graph, link, MC_LINK_COST),
               delay = mc_graph_get_link(graph, link, MC_LINK_DELAY);

        REQUIRE((cost == 5 || cost == 6 || cost == 7) && delay >= 1 && delay <= 1.5, "cost %g, delay %g", cost, delay);
        uses[(int)cost - 5]++;
    }
    ck_assert(uses[0] && uses[1] && uses[2]);
    mc_instance_free(instance);
}

TEST_EACH(groups_have_distinct_members, family_count())
{
    mc_instance *instance = generate(mc_family_name(_i), 1, WITH({"nodes", 20}, {"groups", 5}, {"receivers", 12}));

    ck_assert_int_eq(mc_instance_group_count(instance), 5);
    for (mc_group group = 0; group < 5; group++) {
        unsigned members = 1U << mc_instance_source(instance, group);

        ck_assert_int_eq(mc_instance_receiver_count(instance, group), 12);
        for (int32_t i = 0; i < 12; i++)
            members |= 1U << mc_instance_receiver(instance, group, i);
        ck_assert_int_eq(__builtin_popcount(members), 13);
    }
    mc_instance_free(instance);
}

static double fingerprint(const char *family, uint64_t seed)
{
    mc_instance *instance = generate(family, seed, WITH({"nodes", 200}));
    const mc_graph *graph = mc_instance_graph(instance);
    double sum = mc_instance_source(instance, 0);

    for (mc_link link = 0; link < mc_graph_link_count(graph); link++)
        sum += (link + 1) * mc_graph_get_link(graph, link, MC_LINK_COST);
    for (int32_t i = 0; i < mc_instance_receiver_count(instance, 0); i++)
        sum += (i + 1) * mc_instance_receiver(instance, 0, i);
    mc_instance_free(instance);
    return sum;
}

TEST_EACH(the_seed_decides_the_instance, family_count())
{
    ck_assert_double_eq(fingerprint(mc_family_name(_i), 7), fingerprint(mc_family_name(_i), 7));
    ck_assert_double_ne(fingerprint(mc_family_name(_i), 7), fingerprint(mc_family_name(_i), 8));
}

/* The short ranges leave nodes cut off, which must move. */
TEST_EACH(unit_disk_links_are_exactly_the_pairs_in_range, 6)
{
    double radius = 65 + 15 * _i * _i;
    mc_instance *instance = generate("unit-disk", 3, WITH({"nodes", 300}, {"radius", radius}));
    const mc_graph *graph = mc_instance_graph(instance);
    bool *linked = matrix_of(graph);

    for (mc_node a = 0; a < 300; a++)
        for (mc_node b = 0; b < a; b++)
            REQUIRE(linked[a * 300 + b] == (distance(graph, a, b) <= radius), "nodes %d and %d", a, b);
    require_simple_and_connected(graph);
    free(linked);
    mc_instance_free(instance);
}

TEST(waxman_has_its_degree_and_prefers_short_links)
{
    mc_instance *instance = generate("waxman", 1, WITH({"nodes", 5000}, {"degree", 10}, {"alpha", 0.02}));
    const mc_graph *graph = mc_instance_graph(instance);
    int32_t links = mc_graph_link_count(graph);
    double total = 0;

    for (mc_link link = 0; link < links; link++)
        total += link_length(graph, link);
    ck_assert_double_eq_tol(links, 25000, 750);
    ck_assert_double_eq_tol(total / links, 2 * 0.02 * 1414, 4); /* the mean on an unbounded plane */
    mc_instance_free(instance);
}

static bool is_jump(int32_t gap)
{
    return __builtin_popcount((unsigned)gap) == 1;
}

TEST_EACH(overlays_link_the_nodes_that_their_rules_name, 40)
{
    int32_t nodes = _i + 1;
    static const char *const names[] = {"hypercube", "chord", "binomial"};

    for (int family = 0; family < 3; family++) {
        mc_instance *instance = generate(names[family], 1, WITH({"nodes", nodes}, {"max_cost", 9}));
        const mc_graph *graph = mc_instance_graph(instance);
        bool *linked = matrix_of(graph);

        for (int32_t pair = 0; pair < nodes * nodes; pair++) {
            int32_t a = pair / nodes, b = pair % nodes, ahead = (b - a + nodes) % nodes;
            bool rules[] = {is_jump(a ^ b), is_jump(ahead), a != b && (is_jump(ahead) || is_jump(nodes - ahead))};

            REQUIRE(linked[pair] == rules[family], "%s of %d: nodes %d and %d", names[family], nodes, a, b);
        }
        for (mc_link link = 0; link < mc_graph_link_count(graph); link++)
            REQUIRE(mc_graph_get_link(graph, link, MC_LINK_METRIC) == 1, "link %d", link);
        free(linked);
        mc_instance_free(instance);
    }
}

TEST_EACH(points_fill_their_quadrants_around_the_source, 3)
{
    mc_instance *instance = generate("points", 1, WITH({"side", 2}, {"quadrants", 1 << _i}));
    const mc_graph *graph = mc_instance_graph(instance);
    unsigned places = 0;

    for (mc_node node = 0; node < 100; node++)
        places |=
            1U << (int)(3 * mc_graph_get_node(graph, node, MC_NODE_Y) + mc_graph_get_node(graph, node, MC_NODE_X) + 4);
    ck_assert_uint_eq(places, ((unsigned[]){0660, 0770, 0777})[_i]);
    ck_assert_double_eq(mc_graph_get_node(graph, mc_instance_source(instance, 0), MC_NODE_X), 0);
    ck_assert_double_eq(mc_graph_get_node(graph, mc_instance_source(instance, 0), MC_NODE_Y), 0);
    ck_assert_int_eq(mc_instance_receiver_count(instance, 0), 99);
    mc_instance_free(instance);
}

TEST(a_mesh_links_neighbours)
{
    mc_instance *instance = generate("mesh", 1, WITH({"nodes", 14}, {"columns", 4}));
    const mc_graph *graph = mc_instance_graph(instance);

    ck_assert_int_eq(mc_graph_link_count(graph), 20);
    for (mc_link link = 0; link < 20; link++)
        ck_assert_double_eq(link_length(graph, link), 1);
    mc_instance_free(instance);
}

TEST_EACH(a_random_graph_has_the_links_asked_for, 3)
{
    int32_t links = (int32_t[]){29, 100, 435}[_i];
    mc_instance *instance = generate("random", 1, WITH({"nodes", 30}, {"links", links}));

    ck_assert_int_eq(mc_graph_link_count(mc_instance_graph(instance)), links);
    require_simple_and_connected(mc_instance_graph(instance));
    mc_instance_free(instance);
}

TEST(rendezvous_has_the_papers_network_and_hosts)
{
    mc_instance *instance = generate("rendezvous", 1, WITH({NULL, 0}));
    const mc_graph *graph = mc_instance_graph(instance);
    bool *linked = matrix_of(graph), is_host[400] = {false};

    ck_assert_int_eq(mc_graph_node_count(graph), 400);
    for (mc_node a = 0; a < 400; a++)
        for (mc_node b = 0; b < a; b++)
            REQUIRE(linked[a * 400 + b] == (distance(graph, a, b) <= 100), "nodes %d and %d", a, b);
    for (mc_link link = 0; link < mc_graph_link_count(graph); link++)
        REQUIRE(mc_graph_get_link(graph, link, MC_LINK_COST) == 1, "link %d is not one hop", link);
    ck_assert_int_eq(mc_instance_host_count(instance), 20);
    for (int32_t host = 0; host < 20; host++) {
        double capacity = mc_instance_get_host(instance, host, MC_HOST_CAPACITY);

        REQUIRE(capacity >= 60 && capacity < 80 && !is_host[mc_instance_host(instance, host)], "host %d", host);
        is_host[mc_instance_host(instance, host)] = true;
    }
    ck_assert_int_eq(mc_instance_group_count(instance), 0);
    ck_assert_int_eq(mc_instance_flow_count(instance), 120);
    ck_assert_int_eq(mc_instance_user_count(instance), 200);
    ck_assert_double_eq(mc_instance_get_parameter(instance, "max_groups"), 30);
    free(linked);
    mc_instance_free(instance);
}

TEST(rendezvous_has_the_papers_traffic)
{
    mc_instance *instance = generate("rendezvous", 1, WITH({"flows", 2000}));
    int audience[2000] = {0}, flows[2] = {0}, wishes[2] = {0}, heavy = 0;

    for (int32_t user = 0; user < 200; user++)
        for (size_t i = 0; i < instance->users[user].wants.count; i++)
            audience[instance->users[user].wants.items[i]]++;
    for (int32_t flow = 0; flow < 2000; flow++) {
        bool is_popular = audience[flow] > 70;

        flows[is_popular]++;
        wishes[is_popular] += audience[flow];
        heavy += instance->flows[flow].rate == 10;
    }
    ck_assert_double_eq_tol(heavy / 2000.0, 0.3, 0.04);
    ck_assert_double_eq_tol(flows[1] / 2000.0, 0.4, 0.04);
    ck_assert_double_eq_tol(wishes[1] / 200.0 / flows[1], 0.6, 0.01);
    ck_assert_double_eq_tol(wishes[0] / 200.0 / flows[0], 0.1, 0.01);
    mc_instance_free(instance);
}

static const struct {
    const char *family;
    setting settings[3];
    mc_status status;
    const char *cause;
} refusals[] = {
    {"torus", {{"nodes", 9}}, MC_INVALID_ARGUMENT, "waxman, mesh"},
    {"mesh", {{"radius", 9}}, MC_INVALID_ARGUMENT, "mesh has no setting \"radius\""},
    {"mesh", {{"nodes", 2.5}}, MC_INVALID_ARGUMENT, "nodes must be a whole number"},
    {"mesh", {{"nodes", NAN}}, MC_INVALID_ARGUMENT, "nodes must be"},
    {"mesh", {{"receivers", 100}}, MC_INVALID_ARGUMENT, "100 nodes cannot hold"},
    {"mesh", {{"min_cost", 101}}, MC_INVALID_ARGUMENT, "min_cost is above max_cost, which is 100"},
    {"mesh", {{"min_delay", 11}}, MC_INVALID_ARGUMENT, "min_delay is above max_delay"},
    {"random", {{"links", 98}}, MC_INVALID_ARGUMENT, "from 99 to 4950 links"},
    {"random", {{"nodes", 1e6}, {"degree", 1000}}, MC_OVER_LIMIT, "links that a graph holds"},
    {"waxman", {{"nodes", 1e6}, {"beta", 1}}, MC_OVER_LIMIT, "links that a graph holds"},
    {"waxman", {{"nodes", 1e6}, {"alpha", 0.001}}, MC_OVER_LIMIT, "alpha is too small"},
    {"unit-disk", {{"radius", 0}}, MC_INVALID_ARGUMENT, "the range is too short"},
    {"rendezvous", {{"hosts", 401}}, MC_INVALID_ARGUMENT, "400 nodes cannot hold 401 hosts"},
    {"rendezvous", {{"min_capacity", 80}}, MC_INVALID_ARGUMENT, "min_capacity is above max_capacity"},
    {"rendezvous", {{"torque", 1}}, MC_INVALID_ARGUMENT, "rendezvous has no setting"},
};

TEST_EACH(bad_settings_are_refused_with_the_cause, MCI_COUNT_OF(refusals))
{
    mc_instance *instance;
    mc_error error;

    REQUIRE_STATUS(try_generate(refusals[_i].family, 1, refusals[_i].settings, NULL, &instance, &error),
                   refusals[_i].status);
    ck_assert_ptr_null(instance);
    REQUIRE_CONTAINS(error.message, refusals[_i].cause);
}

static mc_status generate_and_free(const mc_allocator *allocator, void *family)
{
    mc_instance *instance;
    mc_error error;
    mc_status status = try_generate(family, 1, WITH({"nodes", 3000}, {"groups", 2}), allocator, &instance, &error);

    mc_instance_free(instance);
    return status;
}

TEST_EACH(any_allocation_may_fail, family_count())
{
    test_each_allocation_failure(generate_and_free, (void *)mc_family_name(_i));
}

TEST_EACH(every_receiver_can_be_served_at_its_priority, 5)
{
    static const char *const families[] = {"chord", "binomial", "hypercube", "mesh", "random"};
    mc_instance *instance;
    mc_solution *solution;
    mc_options *options;
    mc_error error;

    REQUIRE_OK(try_generate(families[_i], 1, WITH({"receivers", 64}, {"priorities", 10}), NULL, &instance, &error));
    REQUIRE_OK(mc_options_new(NULL, &options));
    REQUIRE_OK(mc_options_set_method(options, "fast"));
    REQUIRE_OK(mc_solve("priority", instance, options, NULL, &solution, &error));
    mc_solution_free(solution);
    mc_options_free(options);
    mc_instance_free(instance);
}
