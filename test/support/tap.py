"""Runs the calling file's unittest cases, and reports them in the protocol that meson reads."""

import sys
import unittest


def main() -> None:
    suites = unittest.defaultTestLoader.loadTestsFromModule(sys.modules["__main__"])
    cases = [case for suite in suites if isinstance(suite, unittest.TestSuite) for case in suite]
    passed = bool(cases)
    print(f"1..{len(cases)}")
    for number, case in enumerate(cases, 1):
        result = unittest.TestResult()
        case.run(result)
        print(f"{'ok' if result.wasSuccessful() else 'not ok'} {number} - {case}", flush=True)
        for _, trace in result.errors + result.failures:
            print(trace, file=sys.stderr)
        passed = passed and result.wasSuccessful()
    sys.exit(0 if passed else 1)
