#include "lemon_peer.h"

#include <lemon/dijkstra.h>
#include <lemon/static_graph.h>

#include <algorithm>
#include <utility>
#include <vector>

// StaticDigraph is LEMON's fastest graph, and one search object keeps its arrays from run to run.
struct lemon_peer {
    using digraph = lemon::StaticDigraph;

    digraph graph;
    digraph::ArcMap<double> cost{graph};
    lemon::Dijkstra<digraph, digraph::ArcMap<double>> search{graph, cost};
};

lemon_peer *lemon_new(const mc_graph *graph)
{
    std::vector<std::pair<std::pair<int, int>, double>> arcs;
    std::vector<std::pair<int, int>> ends;
    auto *peer = new lemon_peer;

    for (mc_link link = 0; link < mc_graph_link_count(graph); link++) {
        double cost = mc_graph_get_link(graph, link, MC_LINK_COST);
        mc_node from, to;
        bool one_way;

        mc_graph_link_ends(graph, link, &from, &to, &one_way);
        arcs.push_back({{from, to}, cost});
        if (!one_way)
            arcs.push_back({{to, from}, cost});
    }
    std::sort(arcs.begin(), arcs.end());
    for (const auto &arc : arcs)
        ends.push_back(arc.first);
    peer->graph.build(mc_graph_node_count(graph), ends.begin(), ends.end());
    for (size_t i = 0; i < arcs.size(); i++)
        peer->cost[lemon_peer::digraph::arc(static_cast<int>(i))] = arcs[i].second;
    return peer;
}

void lemon_free(lemon_peer *peer)
{
    delete peer;
}

double lemon_dijkstra(lemon_peer *peer, mc_node source, mc_node target)
{
    peer->search.run(lemon_peer::digraph::node(source));
    return peer->search.dist(lemon_peer::digraph::node(target));
}
