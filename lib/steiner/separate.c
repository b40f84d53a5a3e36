#include "steiner/separate.h"

#include <math.h>
#include <string.h>

mc_status mci_separator_init(mci_run *run, mci_separator *separator, const mci_net *net, mc_node root,
                             const bool *useless)
{
    *separator = (mci_separator){.run = run, .net = net, .root = root, .useless = useless, .paths = 1};
    separator->capacity = MCI_ARRAY(&run->arena, double, net->link_count);
    separator->inside = MCI_ZEROS(&run->arena, bool, net->node_count);
    return mci_max_flow_init(run, &separator->flow, net, separator->capacity);
}

static bool is_useless(const mci_separator *separator, mc_link arc)
{
    return separator->useless ? separator->useless[arc] : separator->net->cost[arc] == INFINITY;
}

static int32_t column_of(const mci_separator *separator, mc_link arc)
{
    return separator->first_column + (arc >> separator->shift);
}

void mci_add_arc_terms(const mci_separator *separator, mci_rows *rows, const mci_net *net, mc_node node, double factor)
{
    MCI_EACH_IN (arc, net, node)
        if (!separator->inside[arc->node] && !is_useless(separator, arc->link))
            mci_rows_add_term(rows, column_of(separator, arc->link), factor);
    mci_charge(separator->run, 1 + mci_in_degree(net, node));
}

mc_status mci_write_cut(mci_separator *separator, mci_rows *rows, const mc_node *side, int32_t count)
{
    for (int32_t i = 0; i < count; i++)
        separator->inside[side[i]] = true;
    for (int32_t i = 0; i < count; i++)
        mci_add_arc_terms(separator, rows, separator->net, side[i], 1);
    for (int32_t i = 0; i < count; i++)
        separator->inside[side[i]] = false;
    return mci_rows_end_cut(rows, separator->paths, INFINITY);
}

/*
 * A cut that is found counts as full from then on, so that the next one shares no arc with it. A terminal that is done
 * becomes a source, which keeps the later searches short.
 */
mc_status mci_separate_cuts(mci_separator *separator, mc_node *terminals, int32_t count, const double *values,
                            double violation, int32_t most, mci_rows *rows)
{
    mci_max_flow *flow = &separator->flow;

    for (mc_link arc = 0; arc < separator->net->link_count; arc++)
        separator->capacity[arc] = is_useless(separator, arc) ? 0 : values[column_of(separator, arc)];
    memset(flow->is_source, 0, (size_t)separator->net->node_count);
    flow->is_source[separator->root] = true;
    mci_shuffle(&separator->run->random, terminals, count);
    for (int32_t i = 0; i < count && !mci_spend(separator->run, 1); i++) {
        mc_node terminal = terminals[i];

        mci_max_flow_clear(flow);
        for (int32_t cuts = 0; !flow->is_source[terminal] && cuts < most && !mci_spend(separator->run, 1); cuts++) {
            int32_t first = rows->term_count;

            if (mci_max_flow_pull(flow, terminal, separator->paths - violation))
                break;
            MCI_TRY(mci_write_cut(separator, rows, flow->side, flow->side_count));
            if (rows->term_count == first)
                return MC_OK;
            for (int32_t term = first; term < rows->term_count; term++) {
                mc_link arc = (rows->columns[term] - separator->first_column) << separator->shift;

                separator->capacity[arc] = separator->capacity[arc + separator->shift] = 1;
            }
        }
        flow->is_source[terminal] = true;
    }
    return MC_OK;
}
