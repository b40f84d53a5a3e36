// The headers compile as C++, and their functions link from the shared library.
#include <mcopt/mcopt.h>

#include <memory>

int main()
{
    mc_graph *made = nullptr;

    if (mc_graph_new(nullptr, &made) != MC_OK)
        return 1;
    std::unique_ptr<mc_graph, decltype(&mc_graph_free)> graph(made, mc_graph_free);

    return mc_graph_add_node(graph.get(), "a", nullptr) == MC_OK && mc_graph_node_count(graph.get()) == 1 ? 0 : 1;
}
