/* The experiment of Che and Lloyd's section 7: flows, users and hosts on a radio network. */
#include <math.h>
#include <mcopt/hosts.h>

#include "core/number.h"
#include "generate/sketch.h"

static const double USUAL_NODES = 400, USUAL_RADIUS = 100, USUAL_HOSTS = 20;

mc_status mci_draw_rendezvous(mci_sketch *sketch)
{
    mci_settings *settings = &sketch->settings;

    if (settings->hosts > settings->nodes)
        return mci_fail(sketch->error, MC_INVALID_ARGUMENT, "%d nodes cannot hold %d hosts", sketch->node_count,
                        (int)settings->hosts);
    if (settings->min_capacity > settings->max_capacity)
        return mci_fail(sketch->error, MC_INVALID_ARGUMENT, "min_capacity is above max_capacity, which is %s",
                        mci_real_text(settings->max_capacity).text);
    if (isnan(settings->hosts))
        settings->hosts = fmin(USUAL_HOSTS, settings->nodes);
    if (isnan(settings->groups))
        settings->groups = isnan(settings->receivers) ? 0 : 1;
    if (isnan(settings->radius))
        settings->radius = USUAL_RADIUS * sqrt(USUAL_NODES / settings->nodes);
    return mci_draw_unit_disk(sketch);
}

static bool happens(mci_sketch *sketch, double chance)
{
    return mci_random_unit(&sketch->random) < chance;
}

/* Counting `turn` from 0 deals every node once before it deals any again. */
static mc_node deal(mci_sketch *sketch, mc_node *deck, int32_t turn)
{
    if (turn % sketch->node_count == 0)
        mci_shuffle(&sketch->random, deck, sketch->node_count);
    return deck[turn % sketch->node_count];
}

static mc_status add_traffic(mci_sketch *sketch, mc_node *deck, mc_instance *instance)
{
    const mci_settings *settings = &sketch->settings;
    int32_t flows = (int32_t)settings->flows, *wanted = MCI_ARRAY(&sketch->arena, int32_t, flows);
    double *interest = MCI_ARRAY(&sketch->arena, double, flows);

    MCI_TRY(mci_arena_status(&sketch->arena));
    for (int32_t flow = 0; flow < flows; flow++) {
        double rate = happens(sketch, settings->high_share) ? settings->high_rate : 1;

        interest[flow] = happens(sketch, settings->popular_share) ? settings->want_popular : settings->want_other;
        MCI_TRY(mc_instance_add_flow(instance, deal(sketch, deck, flow), rate, NULL));
    }
    for (int32_t user = 0; user < (int32_t)settings->users; user++) {
        size_t count = 0;

        for (int32_t flow = 0; flow < flows; flow++)
            if (happens(sketch, interest[flow]))
                wanted[count++] = flow;
        MCI_TRY(mc_instance_add_user(instance, deal(sketch, deck, user), count, wanted, NULL));
    }
    return MC_OK;
}

mc_status mci_finish_rendezvous(mci_sketch *sketch, mc_instance *instance)
{
    const mci_settings *settings = &sketch->settings;
    int32_t span = (int32_t)(settings->max_capacity - settings->min_capacity) + 1;
    mc_node *deck = MCI_ARRAY(&sketch->arena, mc_node, sketch->node_count);

    MCI_TRY(mci_arena_status(&sketch->arena));
    for (mc_node node = 0; node < sketch->node_count; node++)
        deck[node] = node;
    MCI_TRY(add_traffic(sketch, deck, instance));
    for (int32_t host = 0; host < (int32_t)settings->hosts; host++) {
        MCI_TRY(mc_instance_add_host(instance, deal(sketch, deck, host), NULL));
        MCI_TRY(mc_instance_set_host(instance, host, MC_HOST_CAPACITY,
                                     settings->min_capacity + mci_random_below(&sketch->random, span)));
    }
    return mc_instance_set_parameter(instance, "max_groups", settings->max_groups);
}
