#include "solvers/forest/model.h"

/* Whole values that are a solution are taken as they are, since the cheapest paths might stray from them. */
static mc_status improve(void *context, const double *values)
{
    mci_forest *f = ((mci_link_model *)context)->f;
    double cost;

    mci_forest_load(f, NULL, 0);
    MCI_TRY(mci_forest_complete(f, values, 0, &cost));
    mci_forest_load(f, NULL, 0);
    for (int32_t grade = 0; grade < f->grades.count; grade++)
        for (mc_link link = 0; link < f->net.link_count; link++)
            if (values[link] > 0.5 && mci_link_grade(f, link) == grade)
                mci_buy(f, link);
    return mci_forest_complete(f, values, 0, &cost);
}

static double exchange(void *context, double bound)
{
    mci_forest *f = ((mci_link_model *)context)->f;

    mci_raise_bound(&f->answer, bound, f->unit);
    mci_report(f->run, f->answer.tree.cost, f->answer.bound);
    return mci_worthwhile(f->answer.tree.cost, f->unit);
}

mc_status mci_link_model_init(mci_forest *f, int64_t more, mci_link_model *model, mci_program *program)
{
    mci_arena *arena = &f->run->arena;
    int64_t columns = f->net.link_count + more;
    mci_steiner arcs;
    double *cost;

    if (columns > MC_MAX_LINKS)
        return mci_fail(f->run->error, MC_OVER_LIMIT, "the integer program would have more than %d columns",
                        MC_MAX_LINKS);
    MCI_TRY(mci_bidirect(f->run, &(mci_steiner){.net = f->net}, &arcs));
    *model = (mci_link_model){f, arcs.net, MCI_REALS(arena, columns, 1), MCI_ZEROS(arena, uint8_t, columns)};
    program->cost = cost = MCI_ZEROS(arena, double, columns);
    program->lower = MCI_ZEROS(arena, double, columns);
    MCI_TRY(mci_arena_status(arena));
    for (mc_link link = 0; link < f->net.link_count; link++) {
        bool is_open = f->net.cost[link] < INFINITY && mci_link_grade(f, link) < f->grades.count &&
                       f->net.ends[link].from != f->net.ends[link].to;

        cost[link] = is_open ? f->net.cost[link] : 0;
        model->upper[link] = is_open;
        model->urgency[link] = 1;
    }
    program->column_count = (int32_t)columns;
    program->upper = model->upper;
    program->urgency = model->urgency;
    program->context = model;
    program->improve = improve;
    program->exchange = exchange;
    return MC_OK;
}
