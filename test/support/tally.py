"""tally.py passed|failed LOG...: counts the lint, whose outcome comes first, and the single tests in meson's logs.

A test that ran in several builds counts once, and must pass in all.
"""

import json
import re
import sys
from pathlib import Path


def outcomes(log: Path) -> dict[tuple[str, str], bool]:
    passed = {}
    for line in log.read_text().splitlines():
        run = json.loads(line)
        cases = re.findall(r"^(ok|not ok) (\d+)", run.get("stdout", ""), re.MULTILINE)
        for verdict, number in cases:
            passed[run["name"], number] = verdict == "ok"
        # A program without cases is one test, and one that fails outside its cases is one more failure.
        if not cases or (run["result"] != "OK" and all(verdict == "ok" for verdict, _ in cases)):
            passed[run["name"], ""] = run["result"] == "OK"
    return passed


def main() -> int:
    passed: dict[tuple[str, str], bool] = {}
    for log in sys.argv[2:]:
        for test, outcome in outcomes(Path(log)).items():
            passed[test] = passed.get(test, True) and outcome
    has_tests = bool(passed)
    passed["lint", ""] = sys.argv[1] == "passed"
    failures = sum(not outcome for outcome in passed.values())
    print(f"{len(passed) - failures} passed, {failures} failed")
    return 1 if failures or not has_tests else 0


if __name__ == "__main__":
    sys.exit(main())
