/* What every problem refuses in the same way. */

#include "solvers/problems.h"
#include "support/network.h"
#include "support/test.h"

static mc_instance *triangle(void)
{
    return test_instance('c', "a-b:1 b-c:1 c-a:1", "abc");
}

TEST(an_unknown_problem_is_refused_with_all_the_names)
{
    for (int32_t i = 0; mc_problem_name(i); i++)
        test_require_refusal("stiener", "auto", triangle(), MC_INVALID_ARGUMENT, mc_problem_name(i));
}

TEST_EACH(an_unknown_method_is_refused_with_all_the_names, test_problem_count())
{
    const char *problem = mc_problem_name(_i);

    for (int32_t i = 0; mc_method_name(problem, i); i++)
        test_require_refusal(problem, "quick", triangle(), MC_INVALID_ARGUMENT, mc_method_name(problem, i));
}

TEST_EACH(a_missing_argument_is_named, test_problem_count())
{
    mc_instance *instance = triangle();
    mc_solution *solution;
    mc_error error;

    REQUIRE_STATUS(mc_solve(mc_problem_name(_i), NULL, NULL, NULL, &solution, &error), MC_INVALID_ARGUMENT);
    REQUIRE_CONTAINS(error.message, "instance");
    REQUIRE_STATUS(mc_solve(mc_problem_name(_i), instance, NULL, NULL, NULL, &error), MC_INVALID_ARGUMENT);
    REQUIRE_CONTAINS(error.message, "solution");
    REQUIRE_STATUS(mc_solve(mc_problem_name(_i), instance, NULL, &(mc_allocator){0}, &solution, &error),
                   MC_INVALID_ARGUMENT);
    REQUIRE_CONTAINS(error.message, "allocator");
    mc_instance_free(instance);
}
