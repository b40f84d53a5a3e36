#include "solvers/problems.h"

#include <string.h>

#include "core/error.h"
#include "support/test.h"

static const test_problem rows[] = {
    {
        .name = "steiner",
        .tiers = {{steiner_make_small, steiner_optimum},
                  {steiner_make_medium, steiner_optimum},
                  {steiner_make_cover, steiner_cover_optimum}},
        .ratio = steiner_ratio,
    },
    {
        .name = "delay",
        .tiers = {{delay_make_small, delay_small_optimum}, {delay_make_medium, delay_medium_optimum}},
        .may_decline = delay_may_decline,
    },
    {
        .name = "rate",
        .tiers = {{rate_make_small, graded_small_optimum}, {rate_make_medium, graded_medium_optimum}},
        .ratio = rate_ratio,
    },
    {
        .name = "priority",
        .tiers = {{priority_make_small, graded_small_optimum}, {priority_make_medium, graded_medium_optimum}},
        .ratio = priority_ratio,
    },
    {.name = "forest", .tiers = {{forest_make_small, forest_optimum}}, .ratio = forest_ratio},
    {.name = "connection", .tiers = {{connection_make_small, connection_optimum}}, .ratio = connection_ratio},
    {.name = "center", .tiers = {{center_make_small, center_optimum}}, .ratio = center_ratio},
    {.name = "channel", .tiers = {{channel_make_small, channel_optimum}}},
    {
        .name = "rp",
        .tiers = {{rp_make_small, rp_optimum}, {rp_make_medium, rp_optimum}},
        .ratio = rp_ratio,
        .may_decline = rp_may_decline,
    },
    {.name = "cache", .tiers = {{cache_make_small, cache_optimum}}, .may_decline = cache_may_decline},
    {
        .name = "backbone",
        .tiers = {{backbone_make_small, backbone_optimum}, {backbone_make_medium, backbone_optimum}},
        .ratio = backbone_ratio,
    },
};

const test_problem *test_problem_row(int32_t index)
{
    for (size_t i = 0; i < MCI_COUNT_OF(rows); i++)
        if (strcmp(rows[i].name, mc_problem_name(index)) == 0)
            return &rows[i];
    test_fail(__FILE__, __LINE__, "the problem %s has no row in the harness", mc_problem_name(index));
}

int32_t test_problem_count(void)
{
    int32_t count = 0;

    while (mc_problem_name(count))
        count++;
    return count;
}
