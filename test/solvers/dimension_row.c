#include "solvers/networks.h"
#include "solvers/problems.h"
#include "support/test.h"

/* Levels come in any order, and some are useless, free or missing. */
static mc_instance *make_small(mci_random *random)
{
    double step;
    mc_instance *instance = shared_links_make(random, &step);
    const mc_graph *graph = mc_instance_graph(instance);

    for (mc_link link = mc_graph_link_count(graph); link-- > 0;) {
        for (int32_t count = one_in(random, 15) ? 0 : between(random, 1, 4); count > 0; count--) {
            int32_t size = between(random, 0, 10), factor = between(random, 0, 2) + size / 2;

            REQUIRE_OK(mc_instance_add_level(instance, link, step * size,
                                             factor * mc_graph_get_link(graph, link, MC_LINK_COST)));
        }
    }
    return instance;
}

static double optimum(const mc_instance *instance)
{
    return shared_links_optimum(instance, true);
}

const test_problem dimension_row = {
    .name = "dimension", .tiers = {{make_small, optimum}}, .may_decline = shared_links_may_decline};
