"""Times method="fast", conversion included, beside networkx's steiner_tree. Usage: binding.py FOLDER"""
import sys
import time
from pathlib import Path

import mcopt
import networkx as nx


def main() -> None:
    ours = theirs = 0.0
    print(f"networkx {nx.__version__}; CPU seconds of mcopt and of networkx")
    for path in sorted(Path(sys.argv[1]).glob("*.gr"), key=lambda path: path.stat().st_size):
        rows = [line.split() for line in path.read_text().splitlines()]
        graph = nx.Graph()
        graph.add_weighted_edges_from(tuple(map(int, row[1:])) for row in rows if row[:1] == ["E"])
        terminals = [int(row[1]) for row in rows if row[:1] == ["T"]]
        start = time.process_time()
        mcopt.steiner(graph, terminals[0], terminals[1:], method="fast")
        middle = time.process_time()
        nx.approximation.steiner_tree(graph, terminals)
        end = time.process_time()
        ours, theirs = ours + middle - start, theirs + end - middle
        print(f"{path.name} {middle - start:.3f} {end - middle:.3f}; so far {theirs / ours:.1f} times", flush=True)


if __name__ == "__main__":
    main()
