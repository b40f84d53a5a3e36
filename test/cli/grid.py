"""mcopt grid."""

import command
import tap

FORK = {
    "nodes": [{"id": "s", "x": 1, "y": 1}, {"id": "a", "x": 5, "y": 3}, {"id": "b", "x": 5, "y": -2}],
    "edges": [],
    "groups": [{"source": "s", "receivers": ["a", "b"]}],
}


class Grid(command.CommandCase):
    def test_text(self) -> None:
        text = self.mcopt("grid", self.save("fork.json", FORK)).stdout
        self.assertIn("(1, 1) -> (5, 1)\n", text)
        self.assertIn("Cost    9\n", text)

    def test_json(self) -> None:
        result = self.json("grid", self.save("fork.json", FORK))
        self.assertEqual(sorted(result["segments"]), [[1, 1, 5, 1], [5, 1, 5, -2], [5, 1, 5, 3]])
        self.mcopt("verify", "fork.json", self.save("result.json", result))

    def test_fractional_coordinate(self) -> None:
        nodes = [{"id": "s", "x": 1, "y": 1}, {"id": "a", "x": 5.5, "y": 3}, {"id": "b", "x": 5, "y": -2}]
        self.assert_refused("node a has x = 5.5", "grid", self.save("off.json", FORK | {"nodes": nodes}))


if __name__ == "__main__":
    tap.main()
