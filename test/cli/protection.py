"""mcopt ring and mcopt redundant."""

import command
import tap

SQUARE = {
    "nodes": [{"id": name} for name in "abcde"],
    "edges": [{"source": ends[0], "target": ends[1], "cost": 1} for ends in ("ab", "bc", "cd", "da", "ce")],
}


class Protection(command.CommandCase):
    def text(self, problem: str, *flags: str) -> str:
        return self.mcopt(problem, self.save("square.json", SQUARE), "--source", "a", *flags).stdout

    def test_ring(self) -> None:
        self.assertRegex(self.text("ring", "--receivers", "c"), r"-> [bd]  \(1\)\n  -> c  \(1\)\n.*\n  -> a  \(1\)\n")

    def test_empty_ring(self) -> None:
        self.assertIn("the ring is empty", self.text("ring", "--receivers", "a"))

    def test_pair(self) -> None:
        text = self.text("redundant", "--receivers", "c", "--disjoint", "node")
        self.assertRegex(text, r"(?s)First tree.*Second tree.*link or node on the way fails\nCost    4")

    def test_bridge(self) -> None:
        self.save("square.json", SQUARE)
        self.assert_refused(
            "the bridge link 4 (c - e)", "redundant", "square.json", "--source", "a", "--receivers", "e", status=1
        )


if __name__ == "__main__":
    tap.main()
