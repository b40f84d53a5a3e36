"""mcopt backbone."""

import command
import tap
from command import NETWORK

STAR = {"nodes": NETWORK["nodes"][:4], "edges": NETWORK["edges"][:3]}


class Backbone(command.CommandCase):
    def test_text(self) -> None:
        text = self.mcopt("backbone", self.save("star.json", STAR)).stdout
        self.assertIn("Nodes   Hub\nCost    1\n", text)

    def test_json(self) -> None:
        result = self.json("backbone", self.save("star.json", STAR))
        self.assertEqual((result["nodes"], result["status"]), (["h"], "optimal"))
        self.mcopt("verify", "star.json", self.save("result.json", result))

    def test_parts(self) -> None:
        self.assert_refused("2 parts: no path joins Oslo and Island", "backbone", "net.json", status=1)


if __name__ == "__main__":
    tap.main()
