/*
 * Branch-and-cut for forests. A link has a whole column. Each source has a real column for each direction of each link,
 * which together the link's must cover, and which must enter every cut between that source and one of its receivers.
 */
#include "lp/driver.h"
#include "solvers/forest/model.h"
#include "steiner/separate.h"

#define LEAST_VIOLATION 1e-4

typedef struct model {
    mci_link_model base;
    mci_forest *f;
    mci_wish *wishes; /* by source, and then by grade */
    int32_t *first;   /* by source, and one more */
    int32_t source_count;
    mci_separator separator;
    bool *closed; /* by arc, to the grade at hand */
    mc_node *receivers;
} model;

static int32_t first_column(const model *m, int32_t source)
{
    return m->f->net.link_count * (1 + 2 * source);
}

static void aim(model *m, int32_t source, int32_t grade)
{
    const mci_net *arcs = &m->base.arcs;

    m->separator.root = m->wishes[m->first[source]].source;
    m->separator.first_column = first_column(m, source);
    for (mc_link arc = 0; arc < arcs->link_count; arc++)
        m->closed[arc] = arcs->cost[arc] == INFINITY || mci_link_grade(m->f, arc / 2) > grade ||
                         arcs->ends[arc].to == m->separator.root;
}

static mc_status separate_covers(model *m, const double *values, mci_rows *rows)
{
    for (int32_t source = 0; source < m->source_count; source++) {
        for (mc_link link = 0; link < m->f->net.link_count; link++) {
            int32_t column = first_column(m, source) + 2 * link;

            if (values && values[column] + values[column + 1] < values[link] + LEAST_VIOLATION / 100)
                continue;
            mci_rows_add_term(rows, link, 1);
            mci_rows_add_term(rows, column, -1);
            mci_rows_add_term(rows, column + 1, -1);
            MCI_TRY(mci_rows_end_permanent(rows, 0, INFINITY));
        }
    }
    return MC_OK;
}

static mc_status separate(void *context, const double *values, mci_rows *rows)
{
    model *m = context;

    for (int32_t source = 0; source < m->source_count; source++) {
        for (int32_t i = m->first[source], count = 0; i < m->first[source + 1]; i++) {
            m->receivers[count++] = m->wishes[i].receiver;
            if (i + 1 < m->first[source + 1] && m->wishes[i + 1].grade == m->wishes[i].grade)
                continue;
            aim(m, source, m->wishes[i].grade);
            MCI_TRY(mci_separate_cuts(&m->separator, m->receivers, count, values, LEAST_VIOLATION, 8, rows));
            count = 0;
        }
    }
    return MC_OK;
}

static mc_status start(void *context, mci_rows *rows)
{
    return separate_covers(context, NULL, rows);
}

static mc_status group_by_source(model *m)
{
    mci_forest *f = m->f;
    mci_ranked *order = MCI_ARRAY(&f->run->arena, mci_ranked, f->wish_count);

    m->wishes = MCI_ARRAY(&f->run->arena, mci_wish, f->wish_count);
    m->first = MCI_ARRAY(&f->run->arena, int32_t, f->wish_count + 1);
    m->receivers = MCI_ARRAY(&f->run->arena, mc_node, f->wish_count);
    MCI_TRY(mci_arena_status(&f->run->arena));
    for (int32_t i = 0; i < f->wish_count; i++)
        order[i] = (mci_ranked){f->wishes[i].source, i, 0};
    MCI_TRY(mci_sort(f->run, order, f->wish_count));
    for (int32_t i = 0; i < f->wish_count; i++) {
        m->wishes[i] = f->wishes[order[i].item];
        if (i == 0 || order[i].key != order[i - 1].key)
            m->first[m->source_count++] = i;
    }
    m->first[m->source_count] = f->wish_count;
    return MC_OK;
}

mc_status mci_forest_cut(mci_forest *f)
{
    mci_mark mark = mci_arena_mark(&f->run->arena);
    model m = {.f = f};
    mci_program program = {.start = start, .separate = separate};

    MCI_TRY(group_by_source(&m));
    MCI_TRY(mci_link_model_init(f, 2 * (int64_t)f->net.link_count * m.source_count, &m.base, &program));
    m.closed = MCI_ARRAY(&f->run->arena, bool, m.base.arcs.link_count);
    MCI_TRY(mci_separator_init(f->run, &m.separator, &m.base.arcs, MC_NONE, m.closed));
    MCI_TRY(mci_branch_and_cut(f->run, &program));
    mci_arena_release(&f->run->arena, mark);
    return MC_OK;
}
