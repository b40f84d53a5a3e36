"""Running the mcopt command in a test, in a folder of its own."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

MCOPT = os.environ["MCOPT"]
ROOT = Path(__file__).resolve().parents[2]
EUROPE = str(ROOT / "examples/data/europe.json")

# The cheapest tree, through the hub, costs 7. Shortest paths cost 8. The island has no link.
NETWORK: dict[str, Any] = {
    "nodes": [{"id": "s", "label": "Oslo"}, {"id": "h", "label": "Hub"}, {"id": "a", "label": "Rome"},
              {"id": "b", "label": "Bern, CH"}, {"id": "i", "label": "Island"}],
    "edges": [{"source": u, "target": v, "cost": cost, "toll": toll}
              for u, v, cost, toll in [("s", "h", 3, 9), ("h", "a", 2, 9), ("h", "b", 2, 9), ("s", "a", 4, 1),
                                       ("s", "b", 4, 2)]],
    "groups": [{"name": "tv", "source": "s", "receivers": ["a", "b"]}],
}


class CommandCase(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.save("net.json", NETWORK)

    def save(self, name: str, content: object) -> str:
        (self.folder / name).write_text(content if isinstance(content, str) else json.dumps(content), encoding="utf-8")
        return name

    def mcopt(self, *arguments: str, status: int = 0, **how: Any) -> "subprocess.CompletedProcess[str]":
        how = {"stdout": subprocess.PIPE, "input": "", "env": os.environ | {"LC_ALL": "C"}, **how}
        done = subprocess.run([MCOPT, *arguments], stderr=subprocess.PIPE, cwd=self.folder, encoding="utf-8", **how)
        self.assertEqual(done.returncode, status, done.stderr)
        self.assertNotIn("Sanitizer", done.stderr)  # whose exit status is 1 as well
        return done

    def json(self, *arguments: str, **how: Any) -> Any:
        return json.loads(self.mcopt(*arguments, "--format", "json", **how).stdout)

    def assert_refused(self, cause: str, *arguments: str, status: int = 2, **how: Any) -> None:
        done = self.mcopt(*arguments, status=status, **how)
        self.assertIn(cause, done.stderr)
        self.assertFalse(done.stdout)
