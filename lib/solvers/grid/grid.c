#include <mcopt/grid.h>

#include "core/instance.h"
#include "core/number.h"
#include "solvers/grid/grid.h"
#include "solvers/group.h"

enum {
    FEW_RECEIVERS = 150, /* `auto` gives this many to the engine at once */
    SOME_RECEIVERS = 500 /* and this many if it has a time limit */
};

static mc_status solve_bottom_up(void *task)
{
    (void)task; /* every method starts from that tree */
    return MC_OK;
}

/* Merges the points beyond level `floor`, and grows the rest of the tree from the source. */
static mc_status meet_at(mci_grid *grid, int64_t floor, bool always)
{
    mci_point *rest = MCI_ARRAY(&grid->run->arena, mci_point, grid->count);
    mci_drawing drawing;
    int32_t count = 0;
    mci_quadrants quadrants;

    MCI_TRY(mci_drawing_init(&grid->run->arena, &drawing, grid->best.count));
    MCI_TRY(mci_grid_merge(grid->run, &grid->quadrants, floor, &drawing, rest, &count));
    MCI_TRY(mci_quadrants_init(grid->run, rest, count, &quadrants));
    MCI_TRY(mci_grid_spread(grid->run, &quadrants, &drawing));
    return mci_grid_offer(grid, &drawing, always);
}

static int64_t median_level(const mci_grid *grid)
{
    return (int64_t)-grid->quadrants.order[grid->count / 2].key;
}

static mc_status solve_top_down(void *task)
{
    return meet_at(task, UINT32_MAX, true);
}

static mc_status solve_hybrid(void *task)
{
    return meet_at(task, median_level(task), true);
}

static mc_status solve_best_of_three(void *task)
{
    MCI_TRY(meet_at(task, median_level(task), false));
    return meet_at(task, UINT32_MAX, false);
}

static int64_t usual_ticks(const mci_grid *grid)
{
    return 20000000 + 20000 * (int64_t)(grid->count < 20000 ? grid->count : 20000);
}

static mc_status solve_auto(void *task)
{
    mci_grid *grid = task;
    bool is_timed = mci_has_time_limit(grid->run);
    bool searches = grid->count <= (is_timed ? SOME_RECEIVERS : FEW_RECEIVERS);

    if (grid->count > FEW_RECEIVERS)
        MCI_TRY(mci_grid_improve(grid, is_timed && !searches ? MCI_ENDLESS : usual_ticks(grid)));
    if (searches && !mci_grid_is_over(grid))
        MCI_TRY(mci_grid_search(grid, is_timed ? MCI_ENDLESS : 4 * usual_ticks(grid)));
    return mci_grid_improve(grid, usual_ticks(grid) / 4);
}

static mc_status solve_exact(void *task)
{
    mci_grid *grid = task;

    if (grid->count > FEW_RECEIVERS)
        MCI_TRY(mci_grid_improve(grid, usual_ticks(grid)));
    return mci_grid_is_over(grid) ? MC_OK : mci_grid_search(grid, MCI_ENDLESS);
}

static mc_status read_point(const mc_graph *graph, mc_node node, mci_point *point, mc_error *error)
{
    for (int axis = 0; axis < 2; axis++) {
        double value = mc_graph_get_node(graph, node, axis ? MC_NODE_Y : MC_NODE_X);

        if (isnan(value))
            return mci_fail(error, MC_INVALID_ARGUMENT, "node %s lacks the coordinate %c", mci_node_name(graph, node),
                            "xy"[axis]);
        if (value != floor(value) || fabs(value) > MC_GRID_MAX_COORDINATE)
            return mci_fail(error, MC_INVALID_ARGUMENT,
                            "node %s has %c = %s, but the grid needs a whole number of size at most %d",
                            mci_node_name(graph, node), "xy"[axis], mci_real_text(value).text, MC_GRID_MAX_COORDINATE);
        *(axis ? &point->y : &point->x) = (int32_t)value;
    }
    return MC_OK;
}

static mc_status read_points(mci_grid *grid, const mc_instance *instance, mci_point *source)
{
    const mci_group *group;
    mc_group picked;
    mci_atlas atlas;

    MCI_TRY(mci_instance_pick_group(instance, &picked, grid->run->error));
    group = &instance->groups[picked];
    MCI_TRY(mci_atlas_init(&grid->run->arena, &atlas, group->receiver_count));
    MCI_TRY(read_point(instance->graph, group->source, source, grid->run->error));
    for (int32_t i = 0; i < group->receiver_count; i++) {
        mci_point p = {0, 0};

        MCI_TRY(read_point(instance->graph, group->receivers[i], &p, grid->run->error));
        if (!mci_same_point(p, *source))
            mci_atlas_number(&atlas, (mci_point){p.x - source->x, p.y - source->y});
    }
    grid->receivers = atlas.points;
    grid->count = atlas.count;
    return MC_OK;
}

static mc_status deliver(const mci_grid *grid, mci_point source, mc_solution *solution)
{
    size_t count = 4 * (size_t)grid->best.count;
    int32_t *numbers = MCI_ARRAY(&grid->run->arena, int32_t, count), *next = numbers;

    MCI_TRY(mci_arena_status(&grid->run->arena));
    for (const mci_stroke *stroke = grid->best.strokes; next < numbers + count; stroke++) {
        *next++ = stroke->from.x + source.x;
        *next++ = stroke->from.y + source.y;
        *next++ = stroke->to.x + source.x;
        *next++ = stroke->to.y + source.y;
    }
    solution->cost = (double)grid->best.length;
    solution->bound = (double)grid->bound;
    return mci_solution_set_numbers(solution, &solution->segments, numbers, count);
}

static mc_status solve(mci_run *run, const mc_instance *instance, const mci_method *method, mc_solution *solution)
{
    mci_grid grid = {.run = run};
    mci_point source = {0, 0};

    MCI_TRY(read_points(&grid, instance, &source));
    MCI_TRY(mci_drawing_init(&run->arena, &grid.best, 3 * grid.count));
    if (grid.count > 0) {
        MCI_TRY(mci_quadrants_init(run, grid.receivers, grid.count, &grid.quadrants));
        MCI_TRY(mci_grid_merge(run, &grid.quadrants, 0, &grid.best, NULL, NULL));
        MCI_TRY(mci_grid_bound(&grid));
        if (!run->stop)
            MCI_TRY(mci_allow_stop(run, method->solve(&grid)));
    }
    return deliver(&grid, source, solution);
}

static const mci_method methods[] = {
    {"auto", "bottom-up, then exact search on the whole tree or on one window of it at a time", solve_auto},
    {"fast", "the same as bottom-up", solve_bottom_up},
    {"exact", "runs until the tree is proved shortest", solve_exact},
    {"bottom-up", "Rao et al.: merges the pair whose corner is farthest; within twice the optimum", solve_bottom_up},
    {"top-down", "grows from the source, with the fewest points on each diagonal", solve_top_down},
    {"hybrid", "bottom-up beyond the median diagonal, and top-down within it", solve_hybrid},
    {"best-of-three", "the shortest of bottom-up, top-down and hybrid", solve_best_of_three},
    {"lp-rounding", "Gonzalez: within 1.5 times the optimum if the linear program is half-integral", mci_grid_round},
};

static const mci_problem_input inputs[] = {MCI_GROUP_INPUT};

MCI_DEFINE_PROBLEM(grid, "the shortest tree of shortest paths on the unit grid")
