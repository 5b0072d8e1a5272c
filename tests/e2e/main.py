#!/usr/bin/env python3
"""Runs the end-to-end tests against $DUALMAP (default: build/bin/dualmap).

    tests/e2e/main.py [WORD...]    # only the tests whose names contain a WORD
"""
import sys
import unittest
from pathlib import Path


def main(words):
    loader = unittest.TestLoader()
    loader.testNamePatterns = [f"*{word}*" for word in words] or None
    result = unittest.TextTestRunner(sys.stdout).run(loader.discover(str(Path(__file__).parent)))
    # A test fails once, however many of its subtests do.
    faults = result.failures + result.errors
    failed = len({getattr(test, "test_case", test).id() for test, _ in faults})
    skipped = len(result.skipped)
    passed = max(result.testsRun - failed - skipped, 0)
    print(f"{passed} passed, {failed} failed" + (f", {skipped} skipped" if skipped else ""))
    return 0 if result.wasSuccessful() and passed else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
