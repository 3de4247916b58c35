"""benchmarks/targets. Its verdicts are tested on mocks, whose times are known."""

import math
import unittest

from command import SOURCE
from mocking import REAL, BenchmarkTest
from timing.ring_durations import duration_errors
from timing.workloads import nine_decades

BRIEFLY = ("--repeats", 1, "--length", 0.005)


def lines_of(output):
    return [" ".join(line.split()) for line in output.splitlines()[1:]]


class Targets(BenchmarkTest):
    def test_real_runs_give_figures(self):
        output, _ = self.benchmark(
            "targets", *REAL, *BRIEFLY, "--shop", SOURCE / "examples" / "gearbox.txt", "--only",
            "harsh", "ring", "durations", "shop", "decades-2")
        rows = [line for line in output.splitlines()[1:] if not line.startswith(" ")]
        self.assertEqual([row.split()[0] for row in rows],
                         ["harsh", "ring-1", "ring-2", "durations", "shop", "decades-2"])
        for row in rows:
            self.assertRegex(row, r"\d +[<>]= [\d.]+ +(met|MISSED)$")
        self.assertRegex(rows[3], "met$")

    def test_verdicts_follow_from_the_times(self):
        output, _ = self.benchmark("targets", *self.mocks, *self.peers[:2], *self.peers[4:],
                                   *BRIEFLY, "--shop", "absent", "--only", "standard", "large",
                                   "ring", "plant", "shop", "crowded")
        lines = lines_of(output)
        for line in ("x ROSS 6.67 >= 6 met", "MiB in all 300.0 <= 200 MISSED",
                     "x adevs 1.60 >= 2 MISSED", "x adevs 2.67 >= 3 MISSED",
                     "plant x sequential 1.67 >= 1.5 met", "crowded x two ranks 1.50 >= 0.5 met",
                     "the same for ROSS 2.00"):
            self.assertIn(line, lines)
        self.assertRegex(output, "shop .*skipped: there is no file .*absent")

    def test_a_digest_is_held_against_another_rank_count(self):
        self.set_faults({"hywarp 1": "digest"})
        _, errors = self.benchmark("targets", *self.mocks, *BRIEFLY, "--only", "harsh", status=1)
        self.assertRegex(errors, "FAILED:\n.*wrong digest")

    def test_a_duration_counts_from_when_the_part_could_start(self):
        """Of two stages, the first works off its four parts, and waits for the second's."""
        first, second = (math.log(11) / rate for rate in (0.5, 1.419))
        events = [(first * number, "ring.stage[0].next", number) for number in (1, 2, 3, 4)]
        events += [(30, "ring.stage[1].next", 1), (30 + first + 1e-3, "ring.stage[0].next", 5)]
        errors = [round(error, 9) for error in duration_errors(events, 2)]
        self.assertEqual(errors, [0, 0, 0, 0, 1e-3, round(30 - second, 9)])

    def test_the_delays_of_nine_decades_have_a_mean_of_one(self):
        """A chain is a renewal process, whose delays have a mean square of 9 ln(10) / 2."""
        model, chains, until, square = nine_decades(self.scratch), 1024, 100, 4.5 * math.log(10)
        events = self.run_model(model.file, "--set", "lps=64", "--until", until).results
        self.assertAlmostEqual(events["hold.events"], chains * (until + square / 2 - 1),
                               delta=4 * math.sqrt(chains * (square - 1) * until))


if __name__ == "__main__":
    unittest.main()
