"""mcopt packing and mcopt dimension."""

from typing import Any

import command
import tap


def parallel(groups: int, links: int = 2) -> dict[str, Any]:
    return {
        "nodes": [{"id": "a"}, {"id": "b"}],
        "edges": [{"source": "a", "target": "b", "cost": 1 + i, "capacity": 4 + 2 * i,
                   "levels": [{"capacity": 8, "cost": 5 + i}]} for i in range(links)],
        "groups": [{"name": f"tv\x1b{i}", "source": "a", "receivers": ["b"], "rate": 3} for i in range(groups)],
    }


class Packing(command.CommandCase):
    def text(self, problem: str, network: dict[str, Any], *flags: str) -> str:
        return self.mcopt(problem, self.save("links.json", network), *flags).stdout

    def test_groups_and_links(self) -> None:
        text = self.text("packing", parallel(2))
        self.assertIn("Group 1, tv?1, at rate 3\n", text)
        self.assertIn("    75%  a - b: 3 of 4\n    50%  a - b: 3 of 6\n\nCost    9 (by cost)\n", text)

    def test_congestion(self) -> None:
        self.assertIn("Cost    0.75, the highest utilization of a link\n",
                      self.text("packing", parallel(2), "--objective", "congestion"))

    def test_levels(self) -> None:
        self.assertIn("a - b: 6 of 8, level 0 for 5\n\nCost    5, for the levels bought\n",
                      self.text("dimension", parallel(2)))

    def test_long_lists_are_cut_short(self) -> None:
        text = self.text("dimension", parallel(44, 22), "--method", "fast")
        self.assertIn("... and 34 more groups; --format json gives them all\n", text)
        self.assertIn("  ... and 2 more\n", text)

    def test_no_room(self) -> None:
        self.assert_refused("without room for the rate 3", "packing", self.save("full.json", parallel(4)), status=1)


if __name__ == "__main__":
    tap.main()
