/* Trees of known length, the bound against its definition, and what the solver and the verifier refuse. */
#include <math.h>
#include <string.h>

#include "core/solution.h"
#include "lp/relaxation.h"
#include "solvers/networks.h"
#include "support/network.h"
#include "support/test.h"

#define POINTS(...) points((const double[]){__VA_ARGS__}, sizeof((const double[]){__VA_ARGS__}) / sizeof(double) / 2)

/* An x and a y for each node, the source first. */
static mc_instance *points(const double *coordinates, size_t count)
{
    mc_instance *instance = test_empty_instance((int32_t)count);

    REQUIRE_OK(mc_instance_add_group(instance, 0, NULL));
    for (mc_node node = 0; node < (mc_node)count; node++, coordinates += 2) {
        REQUIRE_OK(mc_graph_set_node(mc_instance_graph(instance), node, MC_NODE_X, coordinates[0]));
        if (!isnan(coordinates[1]))
            REQUIRE_OK(mc_graph_set_node(mc_instance_graph(instance), node, MC_NODE_Y, coordinates[1]));
        if (node > 0)
            REQUIRE_OK(mc_instance_add_receiver(instance, 0, node));
    }
    return instance;
}

typedef struct figures {
    double cost, bound;
} figures;

static int32_t overlap(int32_t a1, int32_t a2, int32_t b1, int32_t b2)
{
    return (int32_t)(fmin(fmax(a1, a2), fmax(b1, b2)) - fmax(fmin(a1, a2), fmin(b1, b2)));
}

static void require_no_crossing(const mc_solution *solution)
{
    int32_t x1[600], y1[600], x2[600], y2[600];
    size_t count = mc_solution_segments(solution, MCI_COUNT_OF(x1), x1, y1, x2, y2);

    ck_assert_uint_le(count, MCI_COUNT_OF(x1));
    for (size_t a = 0; a < count; a++) {
        for (size_t b = 0; b < a; b++) {
            int32_t wide = overlap(x1[a], x2[a], x1[b], x2[b]), high = overlap(y1[a], y2[a], y1[b], y2[b]);
            bool joined = (x1[a] == x1[b] && y1[a] == y1[b]) || (x1[a] == x2[b] && y1[a] == y2[b]) ||
                          (x2[a] == x1[b] && y2[a] == y1[b]);

            if (wide >= 0 && high >= 0)
                REQUIRE(joined && wide + high == 0, "segments %zu and %zu meet", a, b);
        }
    }
}

static figures solve(const mc_instance *instance, const char *method)
{
    mc_solution *solution;
    mc_options *options;
    mc_error error;
    figures found;

    REQUIRE_OK(mc_options_new(NULL, &options));
    REQUIRE_OK(mc_options_set_method(options, method));
    REQUIRE_OK(mc_grid_solve(instance, options, NULL, &solution, NULL));
    REQUIRE(mc_solution_verify(solution, instance, NULL, &error) == MC_OK, "%s: %s", method, error.message);
    require_no_crossing(solution);
    found = (figures){mc_solution_cost(solution), mc_solution_bound(solution)};
    mc_solution_free(solution);
    mc_options_free(options);
    return found;
}

TEST(every_method_takes_odd_points_and_shares_the_axes)
{
    const char *method;

    for (int32_t i = 0; (method = mc_method_name("grid", i)); i++) {
        if (!mci_has_lp() && strcmp(method, "lp-rounding") == 0)
            continue;
        test_require_cost("grid", method, POINTS(3, 3, 3, 3), 0);
        test_require_cost("grid", method, POINTS(1, 1, 1, 1, 4, 1, 4, 1, 1, -1), 5);
        if (strcmp(method, "top-down") != 0 && strcmp(method, "hybrid") != 0) /* they plan each quadrant alone */
            test_require_cost("grid", method, POINTS(0, 0, 9, 1, 9, -1), 11);
        test_require_cost("grid", method, POINTS(-1e9, 1e9, 1e9, -1e9, 1e9, 1e9), 4e9);
    }
}

TEST(failures_name_the_node)
{
    test_require_refusal("grid", "auto", POINTS(0, 0, 1, NAN), MC_INVALID_ARGUMENT, "lacks the coordinate y");
    test_require_refusal("grid", "auto", POINTS(0, 0, 1.5, 1), MC_INVALID_ARGUMENT, "has x = 1.5");
    test_require_refusal("grid", "auto", POINTS(0, 1e9 + 1, 1, 1), MC_INVALID_ARGUMENT, "has y = 1000000001");
}

/* The programs' optima are 27.5, in three colours, and 224.75, which is not half-integral. */
TEST(rounding_and_its_fallback_prove_the_programs_bound)
{
    mc_instance *half = POINTS(0, 0, 0, 7, 3, 7, 4, 4, 5, 6, 6, 4, 7, 0, 7, 3);
    mc_instance *quarter = POINTS(0, 0, 0, 46, 8, 29, 14, 29, 15, 16, 16, 25, 20, 16, 20, 46, 25, 28, 26, 12, 31, 34,
                                  41, 27, 49, 0, 49, 22);

    if (mci_has_lp()) {
        figures rounded = solve(half, "lp-rounding"), fallen_back = solve(quarter, "lp-rounding");

        REQUIRE(rounded.bound == 28 && rounded.cost <= 27.5 * 4 / 3, "%g over %g", rounded.cost, rounded.bound);
        REQUIRE(fallen_back.bound == 225, "the bound is %g", fallen_back.bound);
    }
    test_require_cost("grid", "exact", half, 28);
    test_require_cost("grid", "exact", quarter, 225);
}

/* Random points nearly always have a whole optimum, which rounding must keep. */
TEST(rounding_keeps_a_whole_optimum)
{
    mci_random random = {1};
    int gains = 0;

    for (int turn = 0; mci_has_lp() && turn < 12; turn++) {
        double coordinates[2 * 18] = {0};
        mc_instance *instance;
        figures rounded;

        for (size_t i = 2; i < MCI_COUNT_OF(coordinates); i++)
            coordinates[i] = between(&random, -200, 1000);
        instance = points(coordinates, MCI_COUNT_OF(coordinates) / 2);
        rounded = solve(instance, "lp-rounding");
        gains += rounded.cost < solve(instance, "bottom-up").cost;
        REQUIRE(rounded.cost == rounded.bound, "%g over %g", rounded.cost, rounded.bound);
        test_require_cost("grid", "exact", instance, rounded.cost);
    }
    ck_assert(gains > 0 || !mci_has_lp());
}

static int crossings_needed(const double *coordinates, size_t count, int diagonal)
{
    for (int needed = 0, last = -1;; needed++) {
        double next = INFINITY;

        for (const double *p = coordinates; p < coordinates + 2 * count; p += 2)
            if (p[0] + p[1] >= diagonal && fmax(0, diagonal - p[1]) > last)
                next = fmin(next, fmin(p[0], diagonal));
        if (isinf(next))
            return needed;
        last = (int)next;
    }
}

TEST(the_bound_is_the_sum_over_diagonals)
{
    mci_random random = {1};

    for (int turn = 0; turn < 200; turn++) {
        double coordinates[2 * 90] = {0}, sum = 0;
        size_t count = (size_t)between(&random, 10, 90);
        mc_instance *instance;

        for (size_t i = 2; i < 2 * count; i++)
            coordinates[i] = between(&random, 0, 40);
        for (int diagonal = 1; diagonal <= 80; diagonal++)
            sum += crossings_needed(coordinates, count, diagonal);
        instance = points(coordinates, count);
        REQUIRE(solve(instance, "fast").bound == sum, "instance %d has a bound other than %g", turn, sum);
        REQUIRE(solve(instance, "top-down").cost >= sum, "top-down beats the bound on instance %d", turn);
        mc_instance_free(instance);
    }
}

TEST(crowded_points_give_trees_without_crossings)
{
    static const char *const methods[] = {"bottom-up", "top-down", "hybrid", "auto"};
    mci_random random = {1};

    for (int turn = 0; turn < 150; turn++) {
        double coordinates[2 * 170] = {0};
        size_t count = turn < 2 ? 170 : (size_t)between(&random, 5, 40);
        mc_instance *instance;

        for (size_t i = 0; i < 2 * count; i++)
            coordinates[i] = between(&random, -12, 12);
        instance = points(coordinates, count);
        for (size_t i = 0; i < MCI_COUNT_OF(methods); i++)
            solve(instance, methods[i]);
        mc_instance_free(instance);
    }
}

TEST(windows_shorten_a_large_tree)
{
    double coordinates[2 * 200] = {0};
    mci_random random = {1};
    mc_instance *instance;

    for (size_t i = 2; i < MCI_COUNT_OF(coordinates); i++)
        coordinates[i] = between(&random, -500, 500);
    instance = points(coordinates, MCI_COUNT_OF(coordinates) / 2);
    REQUIRE(solve(instance, "auto").cost < solve(instance, "best-of-three").cost, "auto gained nothing");
    mc_instance_free(instance);
}

TEST(the_verifier_refuses_wrong_segments)
{
    static const struct {
        int32_t numbers[8];
        const char *words;
    } wrong[] = {
        {{0, 0, 2, 1, 2, 1, 2, 3}, "slanted"},        {{0, 0, 2, 0, 2, 3, 2, 0}, "toward the source"},
        {{0, 0, 1, 0, 2, 0, 2, 3}, "starts neither"}, {{0, 0, 2, 0, 2, 0, 2, 4}, "no segment ends at receiver"},
        {{0, 0, 2, 0, 0, 0, 2, 0}, "ends where"},
    };
    mc_instance *instance = POINTS(0, 0, 2, 3);
    mc_solution *solution;
    mc_error error;

    REQUIRE_OK(mc_grid_solve(instance, NULL, NULL, &solution, NULL));
    ck_assert_uint_eq(mc_solution_segments(solution, 0, NULL, NULL, NULL, NULL), 2);
    for (size_t i = 0; i < MCI_COUNT_OF(wrong); i++) {
        memcpy(solution->segments.items, wrong[i].numbers, sizeof wrong[i].numbers);
        REQUIRE_STATUS(mc_solution_verify(solution, instance, NULL, &error), MC_INVALID_SOLUTION);
        REQUIRE_CONTAINS(error.message, wrong[i].words);
    }
    mc_solution_free(solution);
    mc_instance_free(instance);
}
