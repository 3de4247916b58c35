"""A resumed run writes the bytes of one that was never stopped."""

import itertools
import math
import re
import unittest
from pathlib import Path

from command import HYWARP, SOURCE, hywarp
from jobs import checkpoint_in
from restarting import MIXED, RestartTest, contents

EXAMPLES = SOURCE / "examples"
FIXTURE = SOURCE / "tests" / "restart" / "fixture"

SEQUENTIAL = (1,)
ESTIMATING = (1, "--sync", "optimistic")
LAZY = (2, "--cancellation", "lazy", "--state-events", "presimulate")
CHANGES = [(SEQUENTIAL, (2,)), ((3,), SEQUENTIAL), (ESTIMATING, LAZY), (LAZY, ESTIMATING)]

SHORTER = {"bottling.yaml": ("--until", 200), "thermostat-fleet.yaml": ("--until", 6)}
OTHER_MODELS = [
    (SOURCE / "benchmarks" / "machining-ring.yaml", "--set", "n=8", "--until", 20),
    (SOURCE / "benchmarks" / "plant.yaml", "--set", "halls=2", "--set", "lines=2", "--until", 300),
    (SOURCE / "benchmarks" / "phold.yaml", "--set", "lps=16", "--until", 20),
    (EXAMPLES / "routings.csv",),
    (EXAMPLES / "valley.m",),
    (Path(HYWARP).parent / "examples" / "plugin" / "gauge.yaml",),
]
MODELS = [(path, *SHORTER.get(path.name, ())) for path in sorted(EXAMPLES.glob("*.yaml"))]
MODELS += OTHER_MODELS


class ResumeTest(RestartTest):
    def under_control(self, path, *options):
        """A plant may stand still without its controller, so its closed loop takes its place."""
        if "\nobjectives:" not in path.read_text(encoding="utf-8"):
            return (path, *options)
        folder = self.scratch / path.stem
        process = hywarp("synthesize", path, "--watch", "--out", folder)
        self.assertEqual(process.returncode, 0, process.stderr)
        return (folder / "closed-loop.yaml", *options)

    def test_every_example_on_other_ranks_and_with_a_later_end(self):
        for model, (before, after) in zip(MODELS, itertools.cycle(CHANGES)):
            with self.subTest(model=model[0].name, before=before, after=after):
                model = self.under_control(*model)
                whole = self.run_model(*model)
                end = whole.json("results.json")["end_time"]
                first = self.run_model(*model, "--until", 0.6 * end, *before[1:],
                                       "--checkpoint-every", 0.21 * end, ranks=before[0])
                self.assertTrue(0 < checkpoint_in(first.folder).time < 0.6 * end)
                second = self.resume(first.folder, *model, *after[1:], ranks=after[0])
                self.assert_same_results(first.folder, whole)
                self.assertLess(second.stats["events_committed"], whole.stats["events_committed"])

    def test_those_models_have_every_type_of_the_library(self):
        listed = re.findall(r"^  (\w+) ", hywarp("components").stdout, re.MULTILINE)
        texts = "".join(model[0].read_text(encoding="utf-8") for model in MODELS)
        self.assertGreater(len(listed), 20)
        # No checkpoint can hold an outside program, and tests/fmu resumes FMUs.
        self.assertEqual(set(listed) - set(re.findall(r"type: (\w+)", texts)), {"external", "fmu"})

    def test_several_times_in_a_row(self):
        folder = self.run_model(*MIXED, "--until", 45, "--checkpoint-every", 20, ranks=2).folder
        self.resume(folder, *MIXED, "--until", 90, "--checkpoint-every", 7, "--gvt", "barrier",
                    ranks=3)
        self.assertEqual(checkpoint_in(folder).time, 84)
        self.resume(folder, *MIXED, "--until", 150, "--checkpoint-every", 50)
        self.assertEqual(checkpoint_in(folder).time, 150)
        self.resume(folder, *MIXED, ranks=2)
        whole = self.run_model(*MIXED)
        self.assertGreater(len((whole.folder / "schedule.csv").read_text().splitlines()), 5)
        self.assert_same_results(folder, whole)

    def test_between_conservative_and_optimistic_runs(self):
        model = (EXAMPLES / "thermostats.yaml",)
        careful = (*model, "--sync", "conservative", "--checkpoint-every", 11)
        folder = self.run_model(*careful, "--until", 30, ranks=2).folder
        self.resume(folder, *model, "--until", 60, "--checkpoint-every", 11, ranks=3)
        self.resume(folder, *careful, ranks=3)
        self.assert_same_results(folder, self.run_model(*model))

    def test_every_solver(self):
        for method in ("rk", "adams", "bdf"):
            with self.subTest(method=method):
                model = (*MIXED, "--set", f"solver.method={method}")
                folder = self.run_model(*model, "--until", 50, "--checkpoint-every", 23.7).folder
                self.resume(folder, *model, "--sync", "optimistic")
                self.assert_same_results(folder, self.run_model(*model))

    def test_into_another_folder_leaves_the_first_as_it_is(self):
        first = self.run_model(*MIXED, "--until", 130, "--checkpoint-every", 60).folder
        before = contents(first)
        second = self.run_model(*MIXED, "--resume", first, "--until", 190, "--checkpoint-every", 60,
                                ranks=2).folder
        self.assertEqual(contents(first), before)
        self.assert_same_results(self.resume(second, *MIXED).folder, self.run_model(*MIXED))

    def test_to_an_earlier_end_and_to_the_checkpoint_itself(self):
        folder = self.run_model(*MIXED, "--until", 59, "--checkpoint-every", 30).folder
        for until in (41.5, 30):
            self.resume(folder, *MIXED, "--until", until)
            self.assert_same_results(folder, self.run_model(*MIXED, "--until", until))

    def test_checkpoints_change_no_result_and_only_the_last_stays(self):
        run = self.run_model(*MIXED, "--checkpoint-every", 9, ranks=2)
        self.assert_same_results(run.folder, self.run_model(*MIXED))
        self.assertEqual(sorted(path.name for path in (run.folder / "checkpoint").iterdir()),
                         ["22-0.part", "22-1.part", "index"])

    def test_a_model_that_was_moved_and_saved_on_windows(self):
        model = self.write("first.yaml", (EXAMPLES / "shop.yaml").read_text().replace(
            "gearbox.txt", str(EXAMPLES / "gearbox.txt")))
        folder = self.run_model(model, "--until", 150, "--checkpoint-every", 100).folder
        for name in ("shop.yaml", "gearbox.txt"):
            text = "# Größe\n" + (EXAMPLES / name).read_text()
            self.write(name, text.replace("\n", "\r\n").encode("utf-16"))
        self.resume(folder, self.scratch / "shop.yaml")
        self.assert_same_results(folder, self.run_model(model))


class StoredCheckpointTest(RestartTest):
    """The stored bytes may come from another maths library, so nothing here is compared exactly."""

    def assert_rows(self, found, expected):
        self.assertEqual(len(found), len(expected))
        for row, (time, value) in zip(found, expected):
            self.assertAlmostEqual(row[0], time, delta=1e-6)
            self.assertAlmostEqual(row[1], value, delta=1e-6)

    def assert_closed_forms(self, run):
        for index, tau in enumerate((2, 5, 8)):
            period = tau * math.log(2)
            self.assert_rows(run.events(f"cell[{index}].full"),
                             [(k * period, k) for k in range(1, int(30 / period) + 1)])
        self.assert_rows(run.events("mark.rising"),
                         [(math.pi / 6 + 2 * math.pi * k, 0.5) for k in range(5)])
        self.assert_rows(run.samples("wheel.c"), [(time, math.cos(time)) for time in range(31)])
        # Part k is made at k - 1, and leaves the mill at 2.25 + 2 k.
        self.assert_rows(run.events("mill.out"), [(2.25 + 2 * k, k) for k in range(1, 14)])
        self.assertAlmostEqual(run.results["shipped.cycle_time"], 3.25 + 7)

    def test_each_version_still_resumes(self):
        versions = sorted(FIXTURE.glob("version-*"))
        self.assertTrue(versions)
        for stored, ranks in itertools.product(versions, (1, 3)):
            with self.subTest(stored=stored.name, ranks=ranks):
                self.assertEqual(checkpoint_in(stored).time, 10)
                self.assert_closed_forms(
                    self.resume(self.copy(stored), FIXTURE / "model.yaml", ranks=ranks))


if __name__ == "__main__":
    unittest.main()
