/*
 * Key-path exchange and key-vertex elimination, after Uchoa and Werneck. Every node belongs to the Voronoi region of
 * its nearest tree node, and a link between two regions stands for a path between two tree nodes. One sweep over those
 * links finds the best way round each key path. A move then has only to repair the regions of the nodes it removes.
 *
 * Moves are judged on the tree as it was when the pass began, and kept if they still pay on the tree as it is.
 */
#include "algo/paths.h"
#include "algo/sets.h"
#include "algo/sort.h"
#include "steiner/improve.h"

typedef struct detour {
    double length;
    mc_link link;
} detour;

/* A node of the tree as it was. Spots are numbered in preorder, so a subtree is a range. */
typedef struct spot {
    mc_node node;
    mc_link via;
    int32_t parent, end;
    int32_t key_above, key_below; /* the ends of its key path; a key spot is its own `key_below` */
    int32_t first_in_region;
    int32_t first_sideways; /* detours between two branches of this key spot */
    double path_cost;       /* of the key path above a key spot */
    detour round_path;      /* the best that avoids that key path */
    detour round_parent;    /* the best that avoids the key path above it too */
} spot;

typedef struct sideways {
    detour way;
    int32_t next;
} sideways;

typedef struct pass {
    mci_run *run;
    const mci_net *net;
    mci_draft *draft;
    mci_frontier *voronoi, repair;
    spot *spots;
    int32_t count;
    int32_t *region, *repaired_region, *next_in_region; /* by node */
    sideways *sideways;
    int32_t sideways_count;
    double least_gain;
    /* the move at hand */
    int32_t *doomed, doomed_count, *lower_ends, lower_count, *sets;
    bool *is_doomed;
    mci_ranked *offers;
    int32_t offer_count;
} pass;

static bool is_key(const pass *p, int32_t s)
{
    return p->spots[s].key_below == s;
}

static bool contains(const pass *p, int32_t ancestor, int32_t s)
{
    return ancestor <= s && s < p->spots[ancestor].end;
}

static void describe_key_paths(pass *p)
{
    for (int32_t s = p->count - 1; s >= 0; s--) {
        spot *here = &p->spots[s];

        here->key_below = mci_draft_is_key(p->draft, here->node) ? s : p->spots[s + 1].key_below;
        if (s > 0 && p->spots[here->parent].end < here->end)
            p->spots[here->parent].end = here->end;
    }
    for (int32_t s = 1; s < p->count; s++) {
        spot *here = &p->spots[s];

        here->key_above = is_key(p, here->parent) ? here->parent : p->spots[here->parent].key_above;
        p->spots[here->key_below].path_cost += p->net->cost[here->via];
    }
}

static void number_spots(pass *p)
{
    const mci_draft *draft = p->draft;
    int32_t depth = 0;

    draft->stack[depth++] = draft->root;
    while (depth > 0) {
        mc_node node = draft->stack[--depth];
        const mci_joint *joint = &draft->joint[node];
        int32_t s = p->count++;

        p->region[node] = s;
        p->spots[s] = (spot){.node = node,
                             .via = joint->via,
                             .parent = s ? p->region[joint->parent] : MC_NONE,
                             .end = s + 1,
                             .first_in_region = MC_NONE,
                             .first_sideways = MC_NONE,
                             .round_path = {INFINITY, MC_NONE},
                             .round_parent = {INFINITY, MC_NONE}};
        MCI_EACH_OUT (arc, p->net, node)
            if (mci_draft_leads_down(draft, node, arc))
                draft->stack[depth++] = arc->node;
        mci_charge(p->run, 8 + mci_out_degree(p->net, node));
    }
    describe_key_paths(p);
}

/* The most that one path of a move can cost: what is saved at a key spot, but no more than its two longest paths. */
static double longest_useful(const pass *p)
{
    double longest = 0;

    for (int32_t s = 1; s < p->count; s++) {
        const spot *here = &p->spots[s];

        if (is_key(p, s)) {
            const spot *above = &p->spots[here->key_above];

            longest = fmax(longest, here->path_cost + (p->draft->required[above->node] ? 0 : above->path_cost));
        }
    }
    return longest;
}

static void improve_detour(detour *best, detour way)
{
    if (way.length < best->length)
        *best = way;
}

/* Offers a detour to the key paths from `s` up to the first key spot that has `other` below it, and returns that. */
static int32_t climb_with(pass *p, int32_t s, int32_t other, detour way)
{
    while (!contains(p, s, other)) {
        spot *here = &p->spots[s];

        improve_detour(&here->round_path, way);
        s = here->key_above;
        if (!contains(p, s, other))
            improve_detour(&here->round_parent, way);
        mci_charge(p->run, 2);
    }
    return s;
}

/* The first key spot on the tree's path from `s` towards `other`. */
static int32_t key_towards(const pass *p, int32_t s, int32_t other)
{
    if (is_key(p, s))
        return s;
    return contains(p, s, other) ? p->spots[s].key_below : p->spots[s].key_above;
}

static mc_status record_detour(pass *p, int32_t from, int32_t to, detour way)
{
    int32_t one = key_towards(p, from, to), other = key_towards(p, to, from), top;

    if (one == other || (!is_key(p, from) && !is_key(p, to) && p->spots[from].key_below == p->spots[to].key_below))
        return MC_OK;
    top = climb_with(p, one, other, way);
    climb_with(p, other, one, way);
    if (top == one || top == other || p->draft->required[p->spots[top].node])
        return MC_OK;
    MCI_TRY(MCI_RESERVE(&p->run->arena, p->sideways, p->sideways_count + 1));
    p->sideways[p->sideways_count] = (sideways){way, p->spots[top].first_sideways};
    p->spots[top].first_sideways = p->sideways_count++;
    return MC_OK;
}

static mc_status map_regions(pass *p)
{
    mci_frontier *voronoi = p->voronoi;
    double useful = longest_useful(p);

    mci_start_from(voronoi, p->draft->members, p->draft->count, NULL);
    if (!mci_try_spread(p->run, p->net, voronoi, useful / 2, p->region))
        return MC_OK;
    for (int32_t i = 0; i < voronoi->reached_count; i++) {
        mc_node node = voronoi->reached[i];
        double distance = mci_distance(voronoi, node);
        int32_t from = p->region[node];

        p->next_in_region[node] = p->spots[from].first_in_region;
        p->spots[from].first_in_region = node;
        MCI_EACH_OUT (arc, p->net, node) {
            int32_t to = p->region[arc->node];
            double length;

            if (to <= from || (length = distance + arc->cost + mci_distance(voronoi, arc->node)) >= useful)
                continue;
            if (arc->link != p->spots[to].via)
                MCI_TRY(record_detour(p, from, to, (detour){length, arc->link}));
        }
        if (mci_spend(p->run, 2 * (int64_t)mci_out_degree(p->net, node)))
            break;
    }
    return MC_OK;
}

static void doom(pass *p, int32_t s)
{
    p->is_doomed[s] = true;
    p->doomed[p->doomed_count++] = s;
}

static double doom_path_above(pass *p, int32_t key)
{
    for (int32_t s = p->spots[key].parent; !is_key(p, s); s = p->spots[s].parent)
        doom(p, s);
    return p->spots[key].path_cost;
}

/* Which part of the broken tree a surviving spot is in: below one of the lower ends, or above them all. */
static int32_t part_of(const pass *p, int32_t s)
{
    int32_t low = 0, high = p->lower_count;

    while (high - low > 1) {
        int32_t middle = (low + high) / 2;

        *(p->lower_ends[middle] <= s ? &low : &high) = middle;
    }
    return contains(p, p->lower_ends[low], s) ? low : p->lower_count;
}

static bool is_orphan(const pass *p, mc_node node)
{
    return p->region[node] != MC_NONE && p->is_doomed[p->region[node]];
}

static const mci_label *label_now(const pass *p, mc_node node)
{
    return &(is_orphan(p, node) ? &p->repair : p->voronoi)->label[node];
}

static int32_t spot_now(const pass *p, mc_node node)
{
    return (is_orphan(p, node) ? p->repaired_region : p->region)[node];
}

static mc_status offer(pass *p, detour way, double saving)
{
    if (way.length >= saving)
        return MC_OK;
    MCI_TRY(MCI_RESERVE(&p->run->arena, p->offers, p->offer_count + 1));
    p->offers[p->offer_count++] = (mci_ranked){way.length, way.link, 0};
    return MC_OK;
}

static void seed_repair(pass *p, mc_node node)
{
    MCI_EACH_OUT (arc, p->net, node)
        if (!is_orphan(p, arc->node) &&
            mci_frontier_offer(&p->repair, node, mci_distance(p->voronoi, arc->node) + arc->cost, arc->link))
            p->repaired_region[node] = p->region[arc->node];
    mci_charge(p->run, 4 + mci_out_degree(p->net, node));
}

/* Shares the doomed spots' regions out among their neighbours, and offers the links that then join two parts. */
static mc_status repair_regions(pass *p, double saving)
{
    mci_frontier *repair = &p->repair;

    mci_frontier_clear(repair);
    for (int32_t i = 0; i < p->doomed_count; i++)
        for (mc_node node = p->spots[p->doomed[i]].first_in_region; node != MC_NONE; node = p->next_in_region[node])
            seed_repair(p, node);
    while (repair->keys[0] < saving) {
        double distance = repair->keys[0];
        mc_node node = mci_frontier_pop(repair);
        int32_t home = p->repaired_region[node], part = part_of(p, home);

        MCI_EACH_OUT (arc, p->net, node) {
            double length = distance + arc->cost;
            const mci_label *label = label_now(p, arc->node);

            if (is_orphan(p, arc->node) && (label->place != MC_NONE || label->distance == INFINITY)) {
                if (mci_frontier_offer(repair, arc->node, length, arc->link))
                    p->repaired_region[arc->node] = home;
            } else if (length + label->distance < saving && part_of(p, spot_now(p, arc->node)) != part) {
                MCI_TRY(offer(p, (detour){length + label->distance, arc->link}, saving));
            }
        }
        mci_charge(p->run, 8 + 2 * (int64_t)mci_out_degree(p->net, node));
    }
    return MC_OK;
}

/* Keeps the offers of Kruskal's method, and returns their cost; infinity if the parts stay apart. */
static double pick_offers(pass *p)
{
    int32_t picked = 0;
    double total = 0;

    mci_sets_reset(p->sets, p->lower_count + 1);
    for (int32_t i = 0; i < p->offer_count && picked < p->lower_count; i++) {
        mci_ends ends = p->net->ends[p->offers[i].item];

        if (mci_unite(p->sets, part_of(p, spot_now(p, ends.from)), part_of(p, spot_now(p, ends.to)))) {
            total += p->offers[i].key;
            p->offers[picked++] = p->offers[i];
        }
    }
    p->offer_count = picked;
    return picked == p->lower_count ? total : INFINITY;
}

/* Earlier moves may have turned the link above a spot round, or removed it. */
static bool cut_above(pass *p, int32_t s)
{
    const spot *here = &p->spots[s];
    mc_node ends[] = {here->node, p->spots[here->parent].node};

    for (int32_t i = 0; i < 2; i++) {
        if (mci_draft_has(p->draft, ends[i]) && p->draft->joint[ends[i]].via == here->via) {
            mci_draft_cut(p->draft, ends[i]);
            return true;
        }
    }
    return false;
}

static bool remove_doomed(pass *p)
{
    for (int32_t i = 0; i < p->lower_count; i++)
        if (!cut_above(p, p->lower_ends[i]))
            return false;
    for (int32_t i = 0; i < p->doomed_count; i++)
        if (!cut_above(p, p->doomed[i]))
            return false;
    for (int32_t i = 0; i < p->doomed_count; i++) {
        if (p->draft->joint[p->spots[p->doomed[i]].node].degree > 0)
            return false;
        mci_draft_drop(p->draft, p->spots[p->doomed[i]].node);
    }
    return true;
}

/* Adds the path from a node's tree node out to it. */
static bool add_arm(pass *p, mc_node node)
{
    int32_t depth = 0;

    for (mc_link via; (via = label_now(p, node)->via) != MC_NONE; node = mci_other_end(p->net, via, node))
        p->draft->stack[depth++] = via;
    if (!mci_draft_has(p->draft, node))
        return false;
    while (depth > 0) {
        mc_link link = p->draft->stack[--depth];

        mci_draft_join(p->draft, node, link);
        node = mci_other_end(p->net, link, node);
    }
    return true;
}

/* A part whose top is a useless leaf is lifted when it is joined, so that pruning upwards finds every such leaf. */
static bool carry_out(pass *p)
{
    mci_draft *draft = p->draft;
    bool possible;

    mci_draft_begin(draft);
    possible = remove_doomed(p);
    for (int32_t i = 0; possible && i < p->offer_count; i++) {
        mci_ends ends = p->net->ends[p->offers[i].item];

        possible = add_arm(p, ends.from) && add_arm(p, ends.to);
        if (possible)
            mci_draft_join(draft, ends.from, p->offers[i].item);
    }
    if (possible && draft->parts == 1) {
        mci_draft_prune_touched(draft);
        if (draft->change < -p->least_gain)
            return true;
    }
    mci_draft_undo(draft);
    return false;
}

static mc_status finish_move(pass *p, double saving, bool *improved)
{
    MCI_TRY(repair_regions(p, saving));
    MCI_TRY(mci_sort(p->run, p->offers, p->offer_count));
    if (pick_offers(p) < saving - p->least_gain && carry_out(p))
        *improved = true;
    while (p->doomed_count > 0)
        p->is_doomed[p->doomed[--p->doomed_count]] = false;
    p->lower_count = p->offer_count = 0;
    return MC_OK;
}

static mc_status exchange_path(pass *p, int32_t key, bool *improved)
{
    double saving = doom_path_above(p, key);

    p->lower_ends[p->lower_count++] = key;
    MCI_TRY(offer(p, p->spots[key].round_path, saving));
    return finish_move(p, saving, improved);
}

static mc_status eliminate_vertex(pass *p, int32_t key, bool *improved)
{
    double saving = doom_path_above(p, key);

    doom(p, key);
    for (int32_t child = key + 1; child < p->spots[key].end; child = p->spots[child].end) {
        p->lower_ends[p->lower_count++] = p->spots[child].key_below;
        saving += doom_path_above(p, p->spots[child].key_below);
    }
    for (int32_t i = 0; i < p->lower_count; i++)
        MCI_TRY(offer(p, p->spots[p->lower_ends[i]].round_parent, saving));
    for (int32_t i = p->spots[key].first_sideways; i != MC_NONE; i = p->sideways[i].next)
        MCI_TRY(offer(p, p->sideways[i].way, saving));
    return finish_move(p, saving, improved);
}

static mc_status open_pass(pass *p, mci_workshop *shop)
{
    mci_arena *arena = &shop->run->arena;
    mci_draft *draft = &shop->draft;
    int32_t nodes = draft->net->node_count;

    *p = (pass){.run = shop->run, .net = draft->net, .draft = draft, .voronoi = &shop->frontier};
    p->least_gain = mci_least_gain(draft);
    p->spots = MCI_ARRAY(arena, spot, draft->count);
    p->region = MCI_NONES(arena, nodes);
    p->repaired_region = MCI_ARRAY(arena, int32_t, nodes);
    p->next_in_region = MCI_ARRAY(arena, int32_t, nodes);
    p->doomed = MCI_ARRAY(arena, int32_t, draft->count);
    p->lower_ends = MCI_ARRAY(arena, int32_t, draft->count);
    p->sets = MCI_ARRAY(arena, int32_t, draft->count);
    p->is_doomed = MCI_ZEROS(arena, bool, draft->count);
    p->sideways = MCI_GROWABLE(arena, sideways, draft->count);
    p->offers = MCI_GROWABLE(arena, mci_ranked, 64);
    return mci_frontier_init(arena, &p->repair, nodes);
}

mc_status mci_exchange_key_paths(mci_workshop *shop, bool *improved)
{
    mci_mark mark = mci_arena_mark(&shop->run->arena);
    pass p;

    MCI_TRY(open_pass(&p, shop));
    number_spots(&p);
    MCI_TRY(map_regions(&p));
    for (int32_t s = p.count - 1; s > 0 && !mci_spend(p.run, 4); s--) {
        bool eliminated = false;

        if (!is_key(&p, s))
            continue;
        if (!p.draft->required[p.spots[s].node])
            MCI_TRY(eliminate_vertex(&p, s, &eliminated));
        if (eliminated)
            *improved = true;
        else
            MCI_TRY(exchange_path(&p, s, improved));
    }
    mci_arena_release(&shop->run->arena, mark);
    return MC_OK;
}
