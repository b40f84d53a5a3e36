/* Builds a ring by inserting the members in a random order, and improves it by taking a few out and back in. */
#include "solvers/ring/tour.h"

enum {
    LARGEST_RUIN = 12, /* members */
    FIRST_EJECTIONS = 20,
    REPAIR_EJECTIONS = 4
};

static const double HEAT = 0.15; /* a round may add up to this share of the mean gap's cost */

void mci_ring_offer(mci_ring_task *task, const mc_link *links, int32_t count)
{
    mci_answer *answer = &task->base.answer;
    double cost = 0;

    for (int32_t i = 0; i < count; i++)
        cost += task->problem->net.cost[links[i]];
    mci_charge(task->run, count);
    if (cost >= answer->tree.cost)
        return;
    memcpy(task->best, links, (size_t)count * sizeof *links);
    task->best_count = count;
    answer->tree.cost = cost;
    mci_protection_bound(&task->base, answer->bound);
}

/* Prices are the costs, lowered by `values` if given, and each raised at random by up to `blur` times itself. */
static void set_prices(mci_ring_task *task, const double *values, double blur)
{
    const mci_net *net = &task->problem->net;

    for (mc_link link = 0; link < net->link_count; link++) {
        double price = net->cost[link] * (1 + blur * mci_random_unit(&task->run->random));
        mc_link arc = 2 * link;

        task->base.pair.price[arc] = task->base.pair.price[arc + 1] = values ? price * (1.01 - values[link]) : price;
    }
    mci_charge(task->run, net->link_count);
}

mc_status mci_ring_construct(mci_ring_task *task, const double *values)
{
    const mci_steiner *problem = task->problem;
    int64_t ejections = FIRST_EJECTIONS + 2 * (int64_t)problem->terminal_count;
    double blur = mci_has_ring(task) && !values;
    bool is_complete;

    do {
        mc_node start = problem->terminals[mci_random_below(&task->run->random, problem->terminal_count)];

        set_prices(task, values, blur);
        mci_tour_load(task->tour, start, NULL, 0);
        is_complete = mci_tour_complete(task->tour, ejections);
        blur = 1;
    } while (!is_complete && !values && !mci_poll(task->run));
    if (!is_complete)
        return MC_OK;
    for (int32_t i = 0; i < problem->terminal_count && !mci_spend(task->run, 1); i++)
        mci_tour_shorten(task->tour, problem->terminals[i]);
    mci_tour_offer(task->tour);
    return MC_OK;
}

static void ruin(mci_tour *tour)
{
    const mci_steiner *problem = tour->task->problem;
    mci_random *random = &tour->task->run->random;
    int32_t wanted = 1 + mci_random_below(random, (int32_t)fmin(problem->terminal_count - 1, LARGEST_RUIN));

    mci_tour_release_near(tour, problem->terminals[mci_random_below(random, problem->terminal_count)], wanted);
}

/* Copying a ring out takes time, so a record is offered only when the search is about to leave it for a worse one. */
mc_status mci_ring_search(mci_ring_task *task, int64_t patience)
{
    mci_tour *tour = task->tour;
    const mci_answer *answer = &task->base.answer;
    double record = answer->tree.cost, heat = HEAT * record / task->problem->terminal_count;

    if (!mci_has_ring(task) || mci_is_over(task->run, answer))
        return MC_OK;
    set_prices(task, NULL, 0);
    mci_tour_load(tour, task->problem->terminals[0], task->best, task->best_count);
    for (int64_t idle = 0; idle < patience && record > answer->bound && !mci_spend(task->run, 1); idle++) {
        double before = tour->cost, allowed = fmax(before, record + heat * mci_random_unit(&task->run->random));
        bool is_unsaved = before <= record && record < answer->tree.cost * (1 - 1e-12);
        bool is_complete;

        ruin(tour);
        is_complete = mci_tour_complete(tour, REPAIR_EJECTIONS);
        if (!is_complete || tour->cost > allowed) {
            mci_tour_undo(tour);
        } else if (tour->cost > before && is_unsaved) {
            mci_tour_undo(tour);
            mci_tour_offer(tour);
        } else {
            mci_tour_commit(tour);
            idle = tour->cost < record * (1 - 1e-12) ? -1 : idle;
            record = fmin(record, tour->cost);
        }
    }
    mci_tour_offer(tour);
    return MC_OK;
}
