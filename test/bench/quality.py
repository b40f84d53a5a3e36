"""Solves every instance that a folder's values.tsv lists, and compares the costs with the best known.

values.tsv has the columns file, lower and upper, where - is unknown. Flags after -- go to mcopt.
"""

import argparse
import csv
import json
import math
import os
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import mean

MCOPT = os.environ.get("MCOPT", "mcopt")


@dataclass
class Outcome:
    cost: float
    bound: float
    seconds: float
    best_known: float

    @property
    def gap(self) -> float:
        """Percent above the best known cost."""
        best = min(self.best_known, self.cost)
        return 100 * (self.cost - best) / (best or 1)

    @property
    def own_gap(self) -> float:
        """Percent by which the bound lies below the cost."""
        return 100 * (self.cost - self.bound) / (self.cost or 1)

    def __str__(self) -> str:
        return f"gap {self.gap:7.3f}%  own gap {self.own_gap:7.3f}%  {self.seconds:8.4f} s"


def mcopt(*arguments: str | Path, given: str = "") -> str:
    done = subprocess.run([MCOPT, *arguments], input=given, capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stderr.strip() or f"mcopt ended with status {done.returncode} on {arguments[1]}")
    return done.stdout


def solve(problem: str, file: Path, flags: list[str], best_known: float) -> Outcome:
    text = mcopt(problem, file, "--format", "json", *flags)
    mcopt("verify", file, "-", given=text)
    result = json.loads(text)
    if result["bound"] > best_known * (1 + 1e-5):
        sys.exit(f"{file}: the bound {result['bound']} is above a known solution, {best_known}")
    return Outcome(result["cost"], result["bound"], result["solve_seconds"], best_known)


def solve_with_networkx(file: Path, best_known: float) -> Outcome:
    import networkx

    instance = json.loads(mcopt("convert", file))
    if instance["directed"] or any(link.get("directed") for link in instance["edges"]):
        sys.exit(f"{file}: networkx needs two-way links")
    graph = networkx.Graph()
    for link in sorted(instance["edges"], key=lambda link: -float(link["cost"])):  # the cheapest twin stays
        graph.add_edge(link["source"], link["target"], weight=link["cost"])
    group = instance["groups"][0]
    graph = graph.subgraph(networkx.node_connected_component(graph, group["source"])).copy()
    start = time.perf_counter()
    tree = networkx.approximation.steiner_tree(graph, list(dict.fromkeys([group["source"], *group["receivers"]])))
    return Outcome(tree.size("weight"), 0, time.perf_counter() - start, best_known)


def summary(outcomes: list[Outcome]) -> str:
    gaps, seconds = [o.gap for o in outcomes], [o.seconds for o in outcomes]
    return (f"{len(outcomes)} instances, {sum(gap < 1e-3 for gap in gaps)} at the best known; "
            f"gap mean {mean(gaps):.3f}%, worst {max(gaps):.3f}%; "
            f"seconds mean {mean(seconds):.4f}, worst {max(seconds):.4f}")


def networkx_name() -> str:
    try:
        import networkx
    except ImportError:
        sys.exit(f"{sys.executable} lacks networkx")
    return f"networkx {networkx.__version__}"


def main() -> None:
    split = sys.argv.index("--") if "--" in sys.argv else len(sys.argv)
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--problem", default="steiner")
    parser.add_argument("--networkx", action="store_true", help="also run networkx's steiner_tree")
    options = parser.parse_args(sys.argv[1:split])
    values = options.folder / "values.tsv"
    rows = list(csv.DictReader(values.read_text().splitlines(), delimiter="\t")) if values.is_file() else []
    if not rows:
        parser.error(f"{values} is missing or empty")
    peer = networkx_name() if options.networkx else None
    ours, theirs = [], []
    for row in rows:
        file, best_known = options.folder / row["file"], math.inf if row["upper"] == "-" else float(row["upper"])
        ours.append(solve(options.problem, file, sys.argv[split + 1:], best_known))
        line = f"{row['file']:24} {ours[-1]}"
        if peer:
            theirs.append(solve_with_networkx(file, min(best_known, ours[-1].cost)))
            line += f"   networkx: gap {theirs[-1].gap:7.3f}%  {theirs[-1].seconds:8.4f} s"
        print(line, flush=True)
    print(f"mcopt: {summary(ours)}; own gap mean {mean(o.own_gap for o in ours):.3f}%; "
          f"{sum(o.bound >= o.cost for o in ours)} proved")
    if peer:
        print(f"{peer}: {summary(theirs)}")


if __name__ == "__main__":
    main()
