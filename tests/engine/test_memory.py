"""--memory-limit, as a user meets it. benchmarks/memory has the longer cases."""

import os
import re
import unittest
from pathlib import Path

from command import SANITIZED, SOURCE, CommandTest, Run, hywarp

FLOOD = Path(os.environ["FLOOD"])
BALL = SOURCE / "examples" / "ball.yaml"
MEBIBYTE = 2**20
ROOM = 16 * MEBIBYTE

measures = unittest.skipIf(SANITIZED, "the sanitizers keep freed memory")


def settings(text):
    return [f"--set={setting}" for setting in text.split()]


class MemoryTest(CommandTest):
    def limit_on(self, ranks):
        return self.run_model(FLOOD, "--until", 0, ranks=ranks).stats["peak_rss_bytes"] + ROOM

    def test_a_bad_size_is_bad_usage(self):
        run = self.run_model(BALL, "--memory-limit", "256", status=2)
        self.assertIn("memory-limit cannot be '256'; give a size with its unit", run.stderr)

    def test_a_model_that_cannot_be_set_up_says_what_it_needs(self):
        for ranks in (1, 2):
            run = self.run_model(FLOOD, "--set=ballast=3e7", "--memory-limit=1 MB", ranks=ranks,
                                 status=1)
            needs = re.findall(r"does not fit the memory limit of 1 MiB: rank \d needs at least "
                               r"([\d.]+) MiB to set it up; raise the limit", run.stderr)
            self.assertEqual(len(needs), 1, run.stderr)
            self.assertGreater(float(needs[0]) * MEBIBYTE, 3e7)

    def test_a_resumed_run_that_cannot_be_set_up_changes_no_file(self):
        done = self.run_model(BALL, "--checkpoint-every=3")
        refused = hywarp("run", BALL, "--resume", done.folder, "--memory-limit=1M", ranks=2)
        self.assertEqual(refused.returncode, 1)
        self.assertIn("to set it up", refused.stderr)
        self.assert_same_files(self.run_model(BALL), done)

    @measures
    def test_resuming_a_large_heap_takes_no_more_than_storing_it(self):
        model = [FLOOD, *settings("ballast=3e7 pause=0 rate=4")]
        first = self.run_model(*model, "--checkpoint-every=3")
        limit = first.stats["peak_rss_bytes"] + ROOM
        resumed = Run(hywarp("run", *model, "--resume", first.folder, f"--memory-limit={limit}B"),
                      first.folder)
        self.assertEqual(resumed.status, 0, resumed.stderr)
        self.assert_same_files(self.run_model(*model), resumed)

    @measures
    def test_messages_that_pile_up_end_the_run(self):
        for ranks in (1, 2):
            limit = self.limit_on(ranks)
            run = self.run_model(FLOOD, *settings("bytes=16384 delay=50 until=64"),
                                 f"--memory-limit={limit}B", ranks=ranks, status=1)
            time, waiting = map(float, re.search(
                r"does not fit .* by time ([\d.]+), with ([\d.]+) MiB of messages waiting; .* "
                "sends more than the others take", run.stderr).groups())
            self.assertGreater(waiting * MEBIBYTE, ROOM / 2)
            self.assertGreater(time * 1024 * 16384, ROOM / 2)  # it was no speculation

    @measures
    def test_the_limit_holds_against_a_slow_consumer(self):
        # Each case sends or saves 128 MiB, eight times the room.
        cases = [(2, "ballast=131072", "--state-saving=1"),
                 (2, "bytes=131072 delay=0.2", "--sync=conservative"),
                 (2, "bytes=131072 answer=0.25", "--cancellation=lazy"),
                 (3, "bytes=65536 sources=2 answer=0.25 delay=0.1", "--gvt=barrier")]
        limits = {ranks: self.limit_on(ranks) for ranks in (2, 3)}
        for ranks, case, mechanism in cases:
            with self.subTest(case=case):
                model = [FLOOD, *settings(f"rate=256 {case}")]
                run = self.run_model(*model, mechanism, "--window=unbounded",
                                     f"--memory-limit={limits[ranks]}B", ranks=ranks)
                self.assert_same_files(self.run_model(*model), run)
                self.assertLess(run.stats["peak_rss_bytes"], limits[ranks])
                self.assertLess(run.stats["peak_speculative_bytes"], ROOM / 2)
                self.assertGreater(run.stats["memory_throttles"], 0)

    @measures
    def test_rank_0_does_not_hold_the_rows_of_the_others(self):
        count = 120000  # their rows of one instant take 6.4 MiB
        model = self.write("wide.yaml", "hywarp: 1\nuntil: 0\n"
                           f"components: {{h: {{type: hold, count: {count}, initial: index}}}}\n"
                           'record: {samples: {every: 1, of: ["h[*].held"]}}\n')
        run = self.run_model(model, "--partition=round-robin", ranks=3)
        self.assertEqual([value for _, _, value in run.rows("samples.csv")], list(range(count)))
        first, *others = (rank["peak_rss_bytes"] for rank in run.stats["per_rank"])
        self.assertLess(first, max(others) + 4 * MEBIBYTE)

    @measures
    def test_a_longer_run_takes_no_more(self):
        for model, until in (("phold.yaml", 10), ("machining-ring.yaml", 10)):
            short, long = (self.run_model(SOURCE / "benchmarks" / model, "--sync=optimistic",
                                          "--until", end).stats["peak_rss_bytes"]
                           for end in (until, 10 * until))
            self.assertLess(long, 1.25 * short)


if __name__ == "__main__":
    unittest.main()
