/*
 * Restarts with an elite pool. A restart builds a tree on perturbed costs and improves it, anneals it where that has
 * been paying, and then looks for the best tree in its union with some of the elite.
 */
#include "core/threads.h"
#include "steiner/improve.h"
#include "steiner/search.h"

enum {
    ELITE_SIZE = 12,
    MATES = 3,
    RESTARTS_A_THREAD = 6, /* in one generation, when there are several threads: few enough to learn, many to balance */
};

#define HOT 0.13
#define COLD 0.025

typedef struct offspring {
    mci_tree tree;
    double before_annealing, after_annealing;
    int64_t ticks;
} offspring;

struct mci_population {
    mci_search *search;
    const mci_kernel *kernel;
    mci_tree elite[ELITE_SIZE]; /* the best first */
    int32_t elite_count;
    offspring *young;
    int32_t most_young;
    bool *in_tree;         /* scratch, by link */
    double anneal_share;   /* of what a restart may take */
    int64_t restart_ticks; /* what a restart may take */
    int64_t last_ticks;    /* what the last one took */
};

/* Noise on nodes moves branch points, which noise on links alone averages out of on long paths. */
static mc_status perturb(mci_run *run, const mci_net *net, mci_net *noisy)
{
    double *factor = MCI_ARRAY(&run->arena, double, net->node_count);
    double strength = 0.1 + 0.9 * mci_random_unit(&run->random);

    MCI_TRY(mci_net_copy(&run->arena, net, noisy));
    for (mc_node node = 0; node < net->node_count; node++) {
        double draw = mci_random_unit(&run->random);

        factor[node] = 1 + strength * (draw < 0.02 ? -draw * 45 : draw);
    }
    for (mc_link link = 0; link < net->link_count; link++)
        noisy->cost[link] *= (factor[net->ends[link].from] + factor[net->ends[link].to]) / 2;
    mci_net_refresh_costs(noisy);
    mci_charge(run, 2 * (int64_t)net->link_count);
    return MC_OK;
}

static mc_status build(mci_workshop *shop)
{
    const mci_steiner *problem = shop->problem;
    mci_run *run = shop->run;
    int32_t root = problem->net.directed ? 0 : mci_random_below(&run->random, problem->terminal_count);
    mci_net noisy;

    MCI_TRY(perturb(run, &problem->net, &noisy));
    MCI_TRY(mci_grow_nearest(shop, &noisy, problem->terminals[root], NULL));
    mci_draft_reprice(&shop->draft, &noisy);
    MCI_TRY(mci_improve(shop, 1));
    mci_draft_reprice(&shop->draft, &problem->net);
    return mci_improve(shop, 8);
}

static mc_status recombine(const mci_population *population, mci_workshop *shop, int64_t ticks, mci_tree *tree)
{
    mci_run *run = shop->run;
    bool *chosen = MCI_ZEROS(&run->arena, bool, shop->problem->net.link_count);
    double own_cost = tree->cost;

    MCI_TRY(mci_arena_status(&run->arena));
    mci_tree_mark(tree, chosen, true);
    for (int32_t i = 0; i < MATES; i++)
        mci_tree_mark(&population->elite[i ? mci_random_below(&run->random, population->elite_count) : 0], chosen,
                      true);
    MCI_TRY(mci_search_part(run, shop->problem, chosen, ticks, tree));
    if (tree->cost < own_cost) {
        mci_draft_load(&shop->draft, tree);
        MCI_TRY(mci_improve(shop, 8));
        mci_keep_if_better(shop, tree);
    }
    return MC_OK;
}

static mc_status restart(mci_run *run, void *context, int32_t index)
{
    const mci_population *population = context;
    const mci_steiner *problem = &population->kernel->problem;
    offspring *young = &population->young[index];
    int64_t start = run->work, building;
    mci_workshop shop;

    if (mci_poll(run))
        return MC_OK;
    MCI_TRY(mci_workshop_init(run, &shop, problem));
    MCI_TRY(build(&shop));
    building = run->work - start;
    young->before_annealing = mci_draft_cost(&shop.draft);
    if (!problem->net.directed) {
        int64_t ticks = (int64_t)(population->anneal_share * (double)population->restart_ticks);

        MCI_TRY(mci_anneal(&shop, HOT, COLD, ticks));
    }
    young->after_annealing = mci_draft_cost(&shop.draft);
    if (young->after_annealing < young->before_annealing)
        MCI_TRY(mci_improve(&shop, 8));
    mci_draft_store(&shop.draft, &young->tree);
    MCI_TRY(recombine(population, &shop, 2 * building + (run->work - start) / 8, &young->tree));
    young->ticks = run->work - start;
    run->restarts++;
    return MC_OK;
}

/* In a full pool a tree replaces the most similar one that is no better, which keeps the pool varied. */
static void admit(mci_population *population, const mci_tree *tree)
{
    mci_tree *elite = population->elite;
    int32_t place = MC_NONE, nearest = INT32_MAX;
    bool is_known = false;

    for (int32_t i = 0; i < population->elite_count; i++) {
        int32_t apart = mci_tree_distance(tree, &elite[i], population->in_tree);

        is_known |= apart == 0;
        if (elite[i].cost >= tree->cost && apart < nearest) {
            nearest = apart;
            place = i;
        }
    }
    if (!is_known && population->elite_count < ELITE_SIZE)
        place = population->elite_count++;
    if (is_known || place == MC_NONE)
        return;
    mci_tree_assign(&elite[place], tree);
    if (elite[place].cost < elite[0].cost) {
        mci_tree best = elite[place];

        elite[place] = elite[0];
        elite[0] = best;
    }
}

/* Annealing pays if it closes most of the distance from a local optimum to the best tree. */
static void learn(mci_population *population, const offspring *young)
{
    double gain = young->before_annealing - young->after_annealing;
    double distance = young->before_annealing - population->elite[0].cost;

    if (gain > 0 && gain >= distance / 2)
        population->anneal_share = fmin(1, population->anneal_share * 4);
    else
        population->anneal_share = fmax(1.0 / 256, population->anneal_share / 2);
    population->last_ticks = young->ticks;
}

mc_status mci_population_new(mci_search *search, const mci_kernel *kernel, mci_population **population)
{
    mci_run *run = search->run;
    const mci_net *net = &kernel->problem.net;
    mci_population *made = MCI_ARRAY(&run->arena, mci_population, 1);
    mci_workshop shop;
    mci_mark mark;

    MCI_TRY(mci_arena_status(&run->arena));
    *made = (mci_population){.search = search, .kernel = kernel, .anneal_share = 0.5, .elite_count = 1};
    made->most_young = run->threads > 1 && !run->team ? RESTARTS_A_THREAD * run->threads : 1;
    made->young = MCI_ARRAY(&run->arena, offspring, made->most_young);
    made->in_tree = MCI_ZEROS(&run->arena, bool, net->link_count);
    for (int32_t i = 0; i < ELITE_SIZE; i++)
        MCI_TRY(mci_tree_init(&run->arena, &made->elite[i], net));
    for (int32_t i = 0; i < made->most_young; i++)
        MCI_TRY(mci_tree_init(&run->arena, &made->young[i].tree, net));
    mark = mci_arena_mark(&run->arena);
    MCI_TRY(mci_workshop_init(run, &shop, &kernel->problem));
    MCI_TRY(mci_kernel_project(kernel, &search->answer->tree, &shop));
    MCI_TRY(mci_improve(&shop, 8));
    mci_draft_store(&shop.draft, &made->elite[0]);
    mci_arena_release(&run->arena, mark);
    *population = made;
    return mci_offer_tree(search, kernel, &made->elite[0]);
}

/* As many restarts as fit in `ticks` a thread, in whole rounds of the threads. */
static int32_t generation_size(const mci_population *population, int64_t ticks)
{
    int32_t threads = population->most_young / RESTARTS_A_THREAD;
    int64_t each = population->last_ticks ? ticks / population->last_ticks : 1;

    if (population->most_young == 1)
        return 1;
    return threads * (int32_t)(each < 1 ? 1 : each > RESTARTS_A_THREAD ? RESTARTS_A_THREAD : each);
}

mc_status mci_evolve(mci_population *population, int64_t ticks)
{
    mci_search *search = population->search;

    population->restart_ticks = ticks * 3 / 4;
    while (ticks > 0 && !mci_search_is_over(search)) {
        int32_t count = generation_size(population, ticks);
        int32_t threads = count < search->run->threads ? count : search->run->threads;
        int64_t start = search->run->work;

        for (int32_t i = 0; i < count; i++)
            population->young[i].tree.root = MC_NONE;
        MCI_TRY(mci_allow_stop(search->run, mci_run_tasks(search->run, count, restart, population)));
        for (int32_t i = 0; i < count; i++) {
            if (mci_tree_exists(&population->young[i].tree)) {
                admit(population, &population->young[i].tree);
                learn(population, &population->young[i]);
            }
        }
        MCI_TRY(mci_offer_tree(search, population->kernel, &population->elite[0]));
        ticks -= 1 + (search->run->work - start) / threads;
    }
    return MC_OK;
}
