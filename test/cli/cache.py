"""mcopt cache."""

from typing import Any

import command
import tap


def chain(length: int, receivers: list[int], capacity: int = 1) -> dict[str, Any]:
    return {
        "nodes": [{"id": f"n{i}", "label": f"Site {i}"} for i in range(length)],
        "edges": [{"source": f"n{i - 1}", "target": f"n{i}", "capacity": capacity} for i in range(1, length)],
        "groups": [{"source": "n0", "receivers": [f"n{i}" for i in receivers]}],
    }


class Cache(command.CommandCase):
    def text(self, network: dict[str, Any]) -> str:
        return self.mcopt("cache", self.save("chain.json", network)).stdout

    def test_streams_and_caches(self) -> None:
        self.assertIn("Stream 0: Site 0 > Site 1\nStream 1: Site 1 > Site 2 > Site 3\n\nCaches  Site 1\n"
                      "Cost    1, the number of new caches\nBound   1: proved optimal\n", self.text(chain(4, [1, 3])))

    def test_no_cache(self) -> None:
        self.assertIn("Caches  none\nCost    0,", self.text(chain(3, [1, 2], capacity=2)))

    def test_cache_in_place(self) -> None:
        network = chain(3, [1, 2])
        network["nodes"][1]["has_cache"] = True
        self.assertIn("Caches  Site 1 (in place)\nCost    0,", self.text(network))

    def test_long_stream(self) -> None:
        self.assertIn("> Site 64 and 5 more\n", self.text(chain(70, [69])))

    def test_many_streams(self) -> None:
        network = chain(204, list(range(1, 204)))
        network["edges"] = [edge | {"directed": True} for edge in network["edges"]]
        text = self.text(network)
        self.assertIn("Stream 199: Site 199 > Site 200\n... and 3 more; --format json lists them all\n", text)
        self.assertIn(", Site 200 and 2 more\nCost    202,", text)

    def test_no_room(self) -> None:
        self.assert_refused("over links with room for a stream", "cache",
                            self.save("full.json", chain(3, [2], capacity=0)), status=1)


if __name__ == "__main__":
    tap.main()
