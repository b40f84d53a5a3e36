/*
 * Places at least the optimum over 1 + epsilon groups. All count the same, so if k can be placed, the k smallest can.
 * Split those into a few classes of equal size, drop the largest class, and round each other up to its own largest:
 * that fits wherever the k did, and with so few sizes a dynamic program decides whether it fits.
 */
#include "algo/sort.h"
#include "solvers/rp/rp.h"

#define MOST_STATES 3e7

enum {
    MOST_CLASSES = 32
};

/* The hosts are filled in order, so an earlier host, or less load on the same one, is never worse. */
typedef struct filling {
    double load;
    int32_t host, last_class;
} filling;

typedef struct scheme {
    mci_rp *rp;
    mci_ranked *groups;            /* by rising rate */
    int32_t classes, size, placed; /* the last class may be short */
    int64_t stride[MOST_CLASSES + 1];
} scheme;

static int32_t class_size(const scheme *s, int32_t class)
{
    return class + 1 < s->classes ? s->size : s->placed - class * s->size;
}

static filling add_group(const scheme *s, filling at, int32_t class)
{
    double rate = s->groups[class * s->size + class_size(s, class) - 1].key;

    for (at.load += rate; at.host < mci_real_hosts(s->rp) && at.load > s->rp->capacity[at.host]; at.host++)
        at.load = rate;
    return (filling){at.load, at.host, class};
}

static mc_status assign(const scheme *s, const filling *best)
{
    int32_t *host_of = MCI_ARRAY(&s->rp->run->arena, int32_t, s->rp->groups), used[MOST_CLASSES] = {0};

    MCI_TRY(mci_arena_status(&s->rp->run->arena));
    for (int32_t group = 0; group < s->rp->groups; group++)
        host_of[group] = s->rp->hosts - 1;
    for (int64_t state = s->stride[s->classes] - 1; state > 0; state -= s->stride[best[state].last_class]) {
        int32_t class = best[state].last_class;

        host_of[s->groups[class * s->size + used[class]++].item] = best[state].host;
    }
    return mci_rp_offer(s->rp, host_of);
}

/* A state is how many of each class are placed. */
static mc_status pack(const scheme *s, bool *fits)
{
    mci_mark mark = mci_arena_mark(&s->rp->run->arena);
    int64_t states = s->stride[s->classes];
    filling *best = MCI_ARRAY(&s->rp->run->arena, filling, states);

    MCI_TRY(mci_arena_status(&s->rp->run->arena));
    best[0] = (filling){0, 0, 0};
    for (int64_t state = 1; state < states; state++) {
        best[state] = (filling){INFINITY, INT32_MAX, 0};
        for (int32_t class = 0; class < s->classes; class ++) {
            filling next;

            if (state % s->stride[class + 1] < s->stride[class])
                continue;
            next = add_group(s, best[state - s->stride[class]], class);
            if (next.host < best[state].host || (next.host == best[state].host && next.load < best[state].load))
                best[state] = next;
        }
        MCI_TRY(mci_go_on(s->rp->run, 2 * (int64_t)s->classes));
    }
    *fits = best[states - 1].host < mci_real_hosts(s->rp);
    if (*fits)
        MCI_TRY(assign(s, best));
    mci_arena_release(&s->rp->run->arena, mark);
    return MC_OK;
}

/* False if the table would be too large. */
static bool form_classes(scheme *s, int32_t count, double epsilon)
{
    int32_t dropped = (int32_t)(count * epsilon / (1 + epsilon) * (1 - 1e-12));

    s->size = dropped + 1; /* a class rounds up to its own largest, which stands in for the next class's smallest */
    s->placed = count - dropped;
    s->classes = (s->placed + s->size - 1) / s->size;
    s->stride[0] = 1;
    for (int32_t class = 0; class < s->classes; class ++) {
        if (class == MOST_CLASSES || (double)s->stride[class] * (class_size(s, class) + 1) > MOST_STATES)
            return false;
        s->stride[class + 1] = s->stride[class] * (class_size(s, class) + 1);
    }
    return true;
}

static mc_status check_fit(const mci_rp *rp)
{
    bool is_plain = rp->penalty > 0 && !rp->load;

    for (int32_t host = 0; is_plain && host < mci_real_hosts(rp); host++) {
        is_plain = rp->room[host] == rp->groups;
        for (int32_t group = 0; group < rp->groups; group++)
            is_plain &= mci_rp_cost(rp, group, host) < INFINITY || rp->streams[group].rate > rp->capacity[host];
    }
    return is_plain ? MC_OK
                    : mci_fail(rp->run->error, MC_UNSUPPORTED,
                               "ptas is for the objective count, without host_loads, max_groups or forbidden pairs");
}

/* The most that could be placed: by the bound so far, and by the smallest groups' total. */
static int32_t most_placeable(const scheme *s)
{
    const mci_rp *rp = s->rp;
    int32_t count = 0, most = rp->groups - mci_least_left_out(rp);
    double free = 0;

    for (int32_t host = 0; host < mci_real_hosts(rp); host++)
        free += rp->capacity[host] * (1 + 1e-9);
    while (count < most && (free -= s->groups[count].key) >= 0)
        count++;
    return count;
}

/* The fast assignment mostly meets the ratio already. Where the table is too large, branching proves or meets it. */
mc_status mci_rp_ptas(void *task)
{
    mci_rp *rp = task;
    scheme s = {.rp = rp, .groups = MCI_ARRAY(&rp->run->arena, mci_ranked, rp->groups)};
    double epsilon = mci_parameter_number(rp->instance, MCI_PARAMETER_EPSILON);
    mci_rp_search *search = NULL;

    MCI_TRY(check_fit(rp));
    MCI_TRY(mci_arena_status(&rp->run->arena));
    MCI_TRY(mci_rp_fast(rp));
    for (int32_t group = 0; group < rp->groups; group++)
        s.groups[group] = (mci_ranked){rp->streams[group].rate, group, 0};
    MCI_TRY(mci_sort(rp->run, s.groups, rp->groups));
    while (!mci_poll(rp->run)) {
        int32_t most = most_placeable(&s);
        bool fits = true;

        rp->known_left_out = rp->groups - most;
        if ((rp->groups - mci_left_out(rp)) * (1 + epsilon) >= most)
            break;
        if (form_classes(&s, most, epsilon)) {
            MCI_TRY(pack(&s, &fits));
            rp->known_left_out += !fits;
            if (fits)
                break;
        } else {
            MCI_TRY(search ? mci_rp_branch(search, 1000000) : mci_rp_search_new(rp, &search));
        }
    }
    return MC_OK;
}
