/* Small flows by shortest augmenting paths, searched backwards from the sink so that the work stays near it. */
#ifndef MCI_FLOW_H
#define MCI_FLOW_H

#include "core/net.h"
#include "core/run.h"

typedef struct mci_max_flow {
    mci_run *run;
    const mci_net *net;     /* one-way links */
    const double *capacity; /* by link; the user may raise some between calls */
    bool *is_source;
    double *amount; /* by link */
    double value;
    /* the sink's side of a minimum cut, after a call that fell short */
    mc_node *side;
    int32_t side_count;
    uint32_t *seen_in, search;
    mc_link *via, *used;
    int32_t used_count;
    bool *is_used;
} mci_max_flow;

/* There are no sources yet. */
mc_status mci_max_flow_init(mci_run *run, mci_max_flow *flow, const mci_net *net, const double *capacity);

/* Takes all flow away. */
void mci_max_flow_clear(mci_max_flow *flow);

/* Raises the flow into `sink`, which is no source, up to `wanted` or until the share ends. False if a cut is full
 * first. */
bool mci_max_flow_pull(mci_max_flow *flow, mc_node sink, double wanted);

static inline bool mci_max_flow_side_has(const mci_max_flow *flow, mc_node node)
{
    return flow->seen_in[node] == flow->search;
}

#endif
