"""The files of statistics and traces: odd names, earlier runs, failed runs and failed writes."""

import os
import resource
import subprocess
import unittest

from command import HYWARP, SOURCE, Run, hywarp
from traces import PLUGIN, StatisticsTest, rollbacks_of

MODEL = PLUGIN + """
until: 100
solver: {sampling_interval: 64}
components:
  -A1: {type: tank}
  größe: {type: relay, count: 1, start: 10}
couplings:
  - "-A1.out -> größe[0].news"
"""
FAILING = """
  bomb:
    type: automaton
    states: {x: 1}
    modes: {only: {flow: {x: 1 / (30 - t)^2}}}
"""
TRACED = ("--sync", "optimistic", "--estimator", "fixed", "--trace")
TRACE_FILES = ("rollbacks.csv", "trace.json")


class Files(StatisticsTest):
    def setUp(self):
        super().setUp()
        self.model = self.write("model.yaml", MODEL)

    def run_here(self, *options, status=0, ranks=1):
        run = Run(hywarp("run", self.model, "--out", self.scratch, *options, ranks=ranks),
                  self.scratch)
        self.assertEqual(run.status, status, run.stderr)
        return run

    def test_names_stay_text(self):
        run = self.run_here(*TRACED)
        self.assert_consistent(run)
        self.assertEqual([(row["culprit"], row["victim"]) for row in rollbacks_of(run)],
                         [("'-A1", "größe[0]")])

    def test_a_run_without_a_trace_removes_the_earlier_one(self):
        self.assertIn("rollbacks.csv, trace.json", self.run_here(*TRACED).stdout)
        self.assertTrue(all((self.scratch / name).exists() for name in TRACE_FILES))
        self.assertNotIn("trace.json", self.run_here().stdout)
        self.assertFalse(any((self.scratch / name).exists() for name in TRACE_FILES))

    def test_the_files_of_other_programs_stay(self):
        self.write("trace.json", '{"traceEvents":[]}')
        os.mkfifo(self.scratch / "rollbacks.csv")
        self.run_here()
        self.assertEqual((self.scratch / "trace.json").read_text(), '{"traceEvents":[]}')
        self.assertTrue((self.scratch / "rollbacks.csv").is_fifo())

    def test_a_failed_run_has_its_statistics_and_its_trace(self):
        self.write("model.yaml", MODEL.replace("\ncouplings:", FAILING + "couplings:"))
        for ranks in (2, 1):
            run = self.run_here(*TRACED, status=1, ranks=ranks)
            self.assertIn("bomb at time", run.stderr)
            self.assert_consistent(run, ends_early=True)
        self.assertEqual(run.stats["early_event_rollbacks"], 1)
        self.assertIn("bomb (automaton)", [entry["type"] for entry in run.stats["per_type"]])

    def test_a_file_that_cannot_be_written_is_named(self):
        for name in TRACE_FILES:
            with self.subTest(name=name):
                (self.scratch / name).unlink(missing_ok=True)
                (self.scratch / name).symlink_to("/dev/full")
                message = self.run_here(*TRACED, status=1, ranks=2).stderr
                self.assertIn(f"{name}: No space left on device", message)
                (self.scratch / name).unlink()

    def test_a_trace_that_outgrows_its_room_ends_the_run(self):
        def limit_files():
            resource.setrlimit(resource.RLIMIT_FSIZE, (500_000, 500_000))

        plant = (SOURCE / "examples/bottling.yaml").read_text().partition("record:")[0]
        model = self.write("plant.yaml", plant + "record: {events: [pallets.packed]}")
        # Python ignores the signal for a file that is too large, and passes that on.
        done = subprocess.run([HYWARP, "run", model, "--until", "1e9", *TRACED, "--out",
                               self.scratch], preexec_fn=limit_files, restore_signals=False,
                              stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=120)
        self.assertEqual(done.returncode, 1)
        self.assertIn("trace.json: File too large", done.stderr)

    def test_a_sweep_takes_no_trace(self):
        done = hywarp("sweep", SOURCE / "examples/ball.yaml", "--out", self.scratch, "--trace")
        self.assertEqual(done.returncode, 2)
        self.assertIn("--trace", done.stderr)


if __name__ == "__main__":
    unittest.main()
