"""Guards the hot path by callgrind's count of instructions, which no other load can change.

Each case runs to two end times, so that set-up cancels out of the difference.
"""

import json
import os
import re
import shutil
import subprocess
import sys
import unittest
from pathlib import Path

from command import HYWARP, SOURCE, CommandTest

BUDGETS = Path(__file__).with_name("budgets.txt")
BUDGETED_BUILD = "Release, GNU 12, x86_64"
CLOCK = "./clock.so"  # a copy, since LD_PRELOAD takes no path with a space
SKIPPED = 77

PHOLD = (SOURCE / "benchmarks" / "phold.yaml", "phold.events", (5, 25))
RING = (SOURCE / "benchmarks" / "machining-ring.yaml", "ring.parts_finished", (10, 40))
CASES = {
    "phold_sequential": (*PHOLD, "--sync=sequential"),
    "phold_optimistic": (*PHOLD, "--sync=optimistic"),
    "ring_sequential": (*RING, "--sync=sequential"),
    "ring_optimistic": (*RING, "--sync=optimistic"),
}


def read_budgets():
    lines = (line.partition("#")[0].split() for line in BUDGETS.read_text().splitlines())
    return {name: float(budget) for name, budget in filter(None, lines)}


def reason_to_skip():
    build = os.environ["HYWARP_BUILD"]
    if build != BUDGETED_BUILD:
        return f"the budgets are for the build '{BUDGETED_BUILD}', and this one is '{build}'"
    return None if shutil.which("valgrind") else "valgrind is not installed"


class Instructions(CommandTest):
    def setUp(self):
        super().setUp()
        shutil.copy(os.environ["STEADY_CLOCK"], self.scratch / CLOCK)

    def count(self, model, result, until, options):
        """The instructions of a run, and its work."""
        profile, folder = self.scratch / "callgrind.out", self.scratch / "out"
        done = subprocess.run(
            ["timeout", "-k", "5", "200", "env", f"LD_PRELOAD={CLOCK}", "valgrind",
             "--tool=callgrind", "--callgrind-out-file=callgrind.out", HYWARP, "run", model,
             f"--until={until}", *options, "--quiet", "--out", folder], cwd=self.scratch,
            stdin=subprocess.DEVNULL, capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertNotIn("cannot be preloaded", done.stderr)
        instructions = re.search(r"^(?:summary|totals): (\d+)", profile.read_text(), re.MULTILINE)
        results = json.loads((folder / "results.json").read_text())["results"]
        return int(instructions[1]), results[result]

    def assert_within_budget(self, name, model, result, end_times, *options):
        (before, less), (after, more) = (self.count(model, result, until, options)
                                         for until in end_times)
        cost, budget = (after - before) / (more - less), read_budgets()[name]
        print(f"\n{name} {' '.join(options)}: {cost:.1f} instructions; the budget is {budget:g}")
        self.assertGreater(cost, 0)
        self.assertLessEqual(cost, budget, f"{name} is over its budget in {BUDGETS.name}")

    def test_every_case_keeps_its_budget(self):
        self.assertEqual(sorted(read_budgets()), sorted(CASES))
        for name, case in CASES.items():
            with self.subTest(name):
                self.assert_within_budget(name, *case)

    def test_a_wasteful_run_is_caught(self):
        with self.assertRaisesRegex(AssertionError, "over its budget"):
            self.assert_within_budget("phold_optimistic", *PHOLD[:2], (1, 3), "--sync=optimistic",
                                      "--state-saving=1", "--gvt-period=1")


if __name__ == "__main__":
    if reason := reason_to_skip():
        print(f"Skipped: {reason}.")
        sys.exit(SKIPPED)
    unittest.main()
