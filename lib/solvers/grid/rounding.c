/* Gonzalez's method: a linear program with a flow for each receiver, and the rounding of its half-integral optimum. */
#include "algo/sets.h"
#include "lp/driver.h"
#include "solvers/grid/grid.h"

enum {
    MOST_COLUMNS = 2000000,
    MOST_COLOURS = 4
};

typedef struct rounding {
    mci_grid *grid;
    mci_hanan hanan;
    const mci_net *net;
    /* by link */
    int8_t *halves;  /* twice its value, rounded up */
    int32_t *chunks; /* disjoint sets */
    int8_t *colour;  /* of the chunk that the link stands for; 0 for none */
    bool is_half_integral;
    mci_ends *rivals; /* pairs of chunks that end at one node */
    int32_t rival_count;
} rounding;

static bool is_on_the_way(const rounding *r, mc_node node, mc_node receiver)
{
    mci_point p = r->hanan.at[node], q = r->hanan.at[receiver];

    return mci_level_of(p) + llabs((int64_t)q.x - p.x) + llabs((int64_t)q.y - p.y) == mci_level_of(q);
}

/* One unit flows to the receiver, within each link's value. `flow` is scratch, by link. */
static mc_status write_flow(rounding *r, mc_node receiver, int32_t *flow, int32_t *columns, mci_rows *rows)
{
    for (mc_link link = 0; link < r->net->link_count; link++) {
        flow[link] = is_on_the_way(r, r->net->ends[link].to, receiver) ? (*columns)++ : MC_NONE;
        if (flow[link] != MC_NONE) {
            mci_rows_add_term(rows, link, 1);
            mci_rows_add_term(rows, flow[link], -1);
            MCI_TRY(mci_rows_end_permanent(rows, 0, INFINITY));
        }
    }
    for (mc_node node = 1; node < r->net->node_count; node++) {
        if (!is_on_the_way(r, node, receiver))
            continue;
        MCI_EACH_IN (arc, r->net, node)
            mci_rows_add_term(rows, flow[arc->link], 1);
        MCI_EACH_OUT (arc, r->net, node)
            if (flow[arc->link] != MC_NONE)
                mci_rows_add_term(rows, flow[arc->link], -1);
        MCI_TRY(mci_rows_end_permanent(rows, node == receiver, node == receiver));
    }
    return mci_go_on(r->grid->run, r->net->link_count);
}

static mc_status solve_flows(rounding *r, mci_relaxation *lp, int32_t *flow)
{
    int32_t columns = r->net->link_count;

    for (int32_t i = 1; i < r->hanan.problem.terminal_count; i++)
        MCI_TRY(write_flow(r, r->hanan.problem.terminals[i], flow, &columns, &lp->rows));
    MCI_TRY(mci_relaxation_solve(lp, INFINITY));
    if (lp->bound > (double)r->grid->bound && lp->bound < INFINITY)
        r->grid->bound = (int64_t)ceil(lp->bound * (1 - 1e-12));
    r->is_half_integral = lp->solved;
    for (mc_link link = 0; lp->solved && link < r->net->link_count; link++) {
        double twice = 2 * lp->values[link];

        r->halves[link] = (int8_t)ceil(twice - MCI_LP_TOLERANCE);
        r->is_half_integral = r->is_half_integral && r->halves[link] - twice <= MCI_LP_TOLERANCE;
    }
    return MC_OK;
}

static mc_status relax(rounding *r)
{
    mci_run *run = r->grid->run;
    int32_t columns = r->net->link_count, *flow = MCI_ARRAY(&run->arena, int32_t, columns);
    double *cost, *lower, *upper;
    mci_relaxation lp;
    mc_status status;

    for (int32_t i = 1; i < r->hanan.problem.terminal_count; i++) {
        for (mc_link link = 0; link < r->net->link_count; link++)
            columns += is_on_the_way(r, r->net->ends[link].to, r->hanan.problem.terminals[i]);
        if (columns > MOST_COLUMNS)
            return mci_fail(run->error, MC_OVER_LIMIT, "lp-rounding would need over %d variables; try auto or exact",
                            MOST_COLUMNS);
    }
    cost = MCI_REALS(&run->arena, columns, 0);
    lower = MCI_REALS(&run->arena, columns, 0);
    upper = MCI_REALS(&run->arena, columns, 1);
    MCI_TRY(mci_arena_status(&run->arena));
    memcpy(cost, r->net->cost, (size_t)r->net->link_count * sizeof *cost);
    MCI_TRY(mci_relaxation_open(run, &lp, columns, cost, lower, upper));
    status = solve_flows(r, &lp, flow);
    mci_relaxation_close(&lp);
    return status;
}

/* Lists the links of value 1/2 at a node, those that enter first. Says whether chunks end there. */
static bool list_halves(const rounding *r, mc_node node, mc_link *links, int *entering, int *count)
{
    bool has_whole = false;

    *count = 0;
    MCI_EACH_IN (arc, r->net, node) {
        has_whole = has_whole || r->halves[arc->link] > 1;
        if (r->halves[arc->link] == 1)
            links[(*count)++] = arc->link;
    }
    *entering = *count;
    MCI_EACH_OUT (arc, r->net, node) {
        has_whole = has_whole || r->halves[arc->link] > 1;
        if (r->halves[arc->link] == 1)
            links[(*count)++] = arc->link;
    }
    return has_whole || *count >= 4 || r->hanan.problem.is_terminal[node];
}

static void find_chunks(rounding *r)
{
    for (mc_node node = 1; node < r->net->node_count; node++) {
        mc_link links[5];
        int entering, count;

        if (!list_halves(r, node, links, &entering, &count))
            while (count-- > 1)
                mci_unite(r->chunks, links[0], links[count]);
        else if (entering == 2)
            r->rivals[r->rival_count++] = (mci_ends){links[0], links[1]};
    }
    for (mci_ends *pair = r->rivals; pair < r->rivals + r->rival_count; pair++)
        *pair = (mci_ends){mci_set_of(r->chunks, pair->from), mci_set_of(r->chunks, pair->to)};
}

static bool has_clash(const rounding *r, int32_t chunk)
{
    for (const mci_ends *pair = r->rivals; pair < r->rivals + r->rival_count; pair++)
        if ((pair->from == chunk || pair->to == chunk) && pair->from != pair->to &&
            r->colour[pair->from] == r->colour[pair->to])
            return true;
    return false;
}

/* Backtracks over the chunks in `order`, and says whether this many colours do. */
static bool colour_with(rounding *r, const int32_t *order, int32_t count, int colours)
{
    int32_t done = 0;

    while (done >= 0 && done < count && !mci_spend(r->grid->run, 1 + r->rival_count)) {
        if (++r->colour[order[done]] > colours)
            r->colour[order[done--]] = 0;
        else if (!has_clash(r, order[done]))
            done++;
    }
    return done == count;
}

/* Sets `*costliest` to the colour to drop, or leaves it if there is no colouring. */
static mc_status colour_chunks(rounding *r, int *costliest)
{
    int32_t *order = MCI_ARRAY(&r->grid->run->arena, int32_t, r->net->link_count), count = 0;
    double cost[MOST_COLOURS + 1] = {0};
    int colours = 2;

    MCI_TRY(mci_arena_status(&r->grid->run->arena));
    find_chunks(r);
    for (mc_link link = 0; link < r->net->link_count; link++)
        if (r->halves[link] == 1 && r->chunks[link] < 0)
            order[count++] = link;
    while (!colour_with(r, order, count, colours))
        if (++colours > MOST_COLOURS)
            return MC_OK;
    for (mc_link link = 0; link < r->net->link_count; link++)
        if (r->halves[link] == 1)
            cost[r->colour[mci_set_of(r->chunks, link)]] += r->net->cost[link];
    *costliest = 1;
    for (int colour = 2; colour <= colours; colour++)
        *costliest = cost[colour] > cost[*costliest] ? colour : *costliest;
    return MC_OK;
}

/* Offers a tree from the links in use, less those of one colour. With none to drop, the merged tree competes. */
static mc_status offer_without(rounding *r, int dropped)
{
    mci_drawing drawing;

    MCI_TRY(mci_drawing_init(&r->grid->run->arena, &drawing, r->net->link_count));
    for (mc_link link = 0; link < r->net->link_count; link++)
        if (r->halves[link] > 0 && r->colour[mci_set_of(r->chunks, link)] != dropped)
            mci_hanan_draw(&r->hanan, link, &drawing);
    return mci_grid_offer(r->grid, &drawing, dropped != MC_NONE);
}

mc_status mci_grid_round(void *task)
{
    mci_grid *grid = task;
    mci_arena *arena = &grid->run->arena;
    mci_piece all = {&(mci_point){0, 0}, grid->receivers, 1, grid->count};
    rounding r = {.grid = grid, .net = &r.hanan.problem.net};
    int dropped = MC_NONE;

    if (!mci_has_lp())
        return mci_fail(grid->run->error, MC_UNSUPPORTED, "lp-rounding needs a build with an LP library");
    MCI_TRY(mci_hanan_init(grid->run, &all, true, &r.hanan));
    r.halves = MCI_ZEROS(arena, int8_t, r.net->link_count);
    r.colour = MCI_ZEROS(arena, int8_t, r.net->link_count);
    r.chunks = MCI_NONES(arena, r.net->link_count);
    r.rivals = MCI_ARRAY(arena, mci_ends, r.net->node_count);
    MCI_TRY(mci_arena_status(arena));
    MCI_TRY(relax(&r));
    if (r.is_half_integral)
        MCI_TRY(colour_chunks(&r, &dropped));
    return offer_without(&r, dropped);
}
