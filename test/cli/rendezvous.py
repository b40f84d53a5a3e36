"""mcopt center, channel and rp."""

from typing import Any

import command
import tap
from command import NETWORK

FEEDS: dict[str, Any] = NETWORK | {
    "groups": [],
    "flows": [{"source": "s", "rate": 1}, {"source": "s", "rate": 2}, {"source": "a", "rate": 8}],
    "users": [{"node": "a", "wants": [0, 1]}, {"node": "b", "wants": [1, 2]}],
    "hosts": ["h"],
}
CROWDED: dict[str, Any] = NETWORK | {
    "groups": [{"name": "tv", "source": "s", "receivers": ["a", "b"], "rate": 2},
               {"source": "a", "receivers": ["b"], "rate": 3}],
    "hosts": [{"node": "h", "capacity": 2}],
}


class Center(command.CommandCase):
    def test_text(self) -> None:
        text = self.mcopt("center", "net.json").stdout
        self.assertRegex(text, r"^Hub  \(the centre; \* marks a member")
        for line in "Oslo *", "Centre  Hub", "Paths   7 ", "3 at most", "Tree    7", "Alpha   1.142", "Beta    1.285":
            self.assertIn(line, text)

    def test_parameters(self) -> None:
        for cost, option in [(14, "--lambda=1"), (21, "--lambda=2"), (7, "--objective=median"),
                             (3, "--objective=minimax")]:
            with self.subTest(option):
                self.assertEqual(self.json("center", "net.json", option)["cost"], cost)

    def test_a_sample_of_the_members_gives_no_ratios(self) -> None:
        mesh = self.mcopt("generate", "waxman", "--nodes", "60", "--receivers", "40").stdout
        self.assertNotRegex(self.mcopt("center", "-", "--method", "fast", input=mesh).stdout, "Alpha|Beta|nan")


class Channel(command.CommandCase):
    def test_text(self) -> None:
        text = self.mcopt("channel", self.save("feeds.json", FEEDS), "--max-groups", "1").stdout
        self.assertRegex(text, r"^Channel 0: flows 0, 1, 2 to users 0, 1\n\nCost    22\n")

    def test_parameters(self) -> None:
        file = self.save("feeds.json", FEEDS)
        self.assertEqual(self.json("channel", file)["cost"], 13)
        self.assertEqual(self.json("channel", file, "--max-groups", "1", "--source-weight", "2")["cost"], 44)

    def test_it_asks_for_flows_and_not_for_a_group(self) -> None:
        self.assert_refused('give "flows"', "channel", "net.json")


class Hosts(command.CommandCase):
    def test_a_group_left_out(self) -> None:
        file = self.save("crowded.json", CROWDED)
        self.assert_refused("group 1 is larger", "rp", file, status=1)
        text = self.mcopt("rp", file, "--objective", "count", "--method", "ptas", "--epsilon", "0.5").stdout
        self.assertIn("Group 0 (tv) is hosted at Hub\nGroup 1 is left out\n\nPlaced  1 of 2, at a cost of 14\n"
                      "Cost    1, the number left out\n", text)

    def test_channels_get_hosts(self) -> None:
        text = self.mcopt("rp", self.save("feeds.json", FEEDS), "--max-groups", "1").stdout
        self.assertRegex(text, r"^Channel 0: flows 0, 1, 2 to users 0, 1\n\nChannel 0 is hosted at Hub\n")
        self.assertIn("Cost    69\n", text)

    def test_flows_need_no_group(self) -> None:
        done = self.mcopt("rp", self.save("feeds.json", FEEDS), "--objective", "median", status=2)
        self.assertNotIn("--source", done.stderr)

    def test_names_cannot_control_the_terminal(self) -> None:
        nodes = [node | {"label": "\x1b[2J" + node["label"]} for node in NETWORK["nodes"]]
        file = self.save("odd.json", NETWORK | {"nodes": nodes, "groups": [NETWORK["groups"][0] | {"name": "\x1b[2J"}]})
        for problem in "center", "rp":
            self.assertNotIn("\x1b", self.mcopt(problem, file).stdout)


if __name__ == "__main__":
    tap.main()
