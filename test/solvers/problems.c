#include "solvers/problems.h"

#include <string.h>

#include "core/error.h"
#include "support/test.h"

static const test_problem *const rows[] = {
    &steiner_row, &delay_row,   &rate_row,      &priority_row, &forest_row,    &connection_row,
    &center_row,  &channel_row, &rp_row,        &cache_row,    &backbone_row,  &grid_row,
    &spt_row,     &packing_row, &dimension_row, &ring_row,     &redundant_row,
};

const test_problem *test_problem_row(int32_t index)
{
    for (size_t i = 0; i < MCI_COUNT_OF(rows); i++)
        if (strcmp(rows[i]->name, mc_problem_name(index)) == 0)
            return rows[i];
    test_fail(__FILE__, __LINE__, "the problem %s has no row in the harness", mc_problem_name(index));
}

int32_t test_problem_count(void)
{
    int32_t count = 0;

    while (mc_problem_name(count))
        count++;
    return count;
}
