#!/usr/bin/env python3
"""Runs the end-to-end tests against $DUALMAP (default: build/bin/dualmap).

    tests/e2e/main.py [WORD...]    # only the tests whose names contain a WORD
"""
import io
import os
import sys
import unittest
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path


def find_tests(words):
    """The ids of the tests to run, and what kept any file from loading."""
    loader = unittest.TestLoader()
    loader.testNamePatterns = [f"*{word}*" for word in words] or None
    pending, names = [loader.discover(str(Path(__file__).parent))], []
    while pending:
        test = pending.pop()
        if isinstance(test, unittest.TestSuite):
            pending.extend(test)
        else:
            names.append(test.id())
    return sorted(names), loader.errors


def run_test(name):
    """The verdict and the report. A test fails once, however many of its subtests do."""
    report = io.StringIO()
    tests = unittest.defaultTestLoader.loadTestsFromName(name)
    result = unittest.TextTestRunner(report).run(tests)
    if not result.wasSuccessful():
        return "failed", report.getvalue()
    return "skipped" if result.skipped else "passed", ""


def time_test(name):
    """Adds the processor time of the test and of the programs that it ran."""
    start = sum(os.times()[:4])
    return *run_test(name), sum(os.times()[:4]) - start


def main(words):
    names, errors = find_tests(words)
    if errors:
        print(*errors, sep="\n")
        return 1
    verdicts, times = [], []
    with ProcessPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        for name, (verdict, report, seconds) in zip(names, pool.map(time_test, names)):
            times.append((seconds, name))
            verdicts.append(verdict)
            print(report or ".", end="", flush=True)
    for seconds, name in sorted(times, reverse=True)[:10]:
        print(f"\n{seconds:5.0f} s  {name}", end="")
    print(f"\n{sum(seconds for seconds, _ in times):5.0f} s  of processor time in all", end="")
    passed, failed, skipped = map(verdicts.count, ["passed", "failed", "skipped"])
    print(f"\n{passed} passed, {failed} failed" + (f", {skipped} skipped" if skipped else ""))
    return 0 if passed and not failed else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
