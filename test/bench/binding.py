"""Times method="fast", conversion included, beside networkx's steiner_tree on the same networkx graphs."""
import argparse
import gc
import signal
import statistics
import time
from pathlib import Path
from typing import NoReturn

import mcopt
import networkx as nx


class Capped(Exception):
    """The peer has used its time."""


def on_timer(*_: object) -> NoReturn:
    raise Capped


def load(path: Path) -> tuple[nx.Graph, list[int]]:
    rows = [line.split() for line in path.read_text().splitlines()]
    graph = nx.Graph()
    graph.add_weighted_edges_from(tuple(map(int, row[1:])) for row in rows if row[:1] == ["E"])
    return graph, [int(row[1]) for row in rows if row[:1] == ["T"]]


def time_peer(graph: nx.Graph, terminals: list[int], cap: float) -> tuple[float, float | None]:
    """The seconds and the tree's cost; or the cap and None."""
    start = time.process_time()
    try:
        signal.setitimer(signal.ITIMER_PROF, cap)
        tree = nx.approximation.steiner_tree(graph, terminals)
        signal.setitimer(signal.ITIMER_PROF, 0)
    except Capped:
        return cap, None
    return time.process_time() - start, tree.size("weight")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", help="a folder of PACE 2018 .gr files")
    parser.add_argument("--cap", type=float, default=4, help="the peer's CPU seconds for a file (default 4)")
    arguments = parser.parse_args()
    paths = sorted(Path(arguments.folder).glob("*.gr"), key=lambda path: path.stat().st_size)
    if not paths:
        parser.error(f"{arguments.folder} has no .gr files")
    signal.signal(signal.SIGPROF, on_timer)
    print(f"networkx {nx.__version__}, CPU seconds. A capped run counts as the cap, so its ratio is a lower bound.")
    print(f"{'file':16}{'edges':>8}{'mcopt':>8}{'solve':>8}{'networkx':>10}{'ratio':>8}  cost over networkx's")
    times = []
    for path in paths:
        graph, terminals = load(path)
        gc.collect()
        start = time.process_time()
        tree = mcopt.steiner(graph, terminals[0], terminals[1:], method="fast")
        ours = time.process_time() - start
        tree.verify()
        theirs, cost = time_peer(graph, terminals, arguments.cap)
        times.append((ours, theirs))
        print(f"{path.name:16}{graph.size():8}{ours:8.3f}{tree.seconds:8.3f}{theirs:10.3f}{theirs / ours:8.1f} ",
              "capped" if cost is None else f"{tree.cost / cost:.4f}", flush=True)
    ratios = [theirs / ours for ours, theirs in times]
    ours, theirs = map(sum, zip(*times))
    print(f"In all {ours:.2f} s against {theirs:.2f} s: {theirs / ours:.1f} times faster; the target is 10. "
          f"By file, the median is {statistics.median(ratios):.1f} and the least {min(ratios):.1f}.")


if __name__ == "__main__":
    main()
