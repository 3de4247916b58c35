"""The examples with a program outside agree with those that have everything inside."""

import csv
import unittest

from command import SOURCE, hywarp
from outside import OutsideTest, needs_octave

INSIDE = SOURCE / "examples"
OUTSIDE = INSIDE / "external"
WHEELCHAIR_NAMES = {"street.signs.": "chair.", "chair.body.": "chair."}


def renamed(name):
    for inside, outside in WHEELCHAIR_NAMES.items():
        name = name.replace(inside, outside)
    return name


class Examples(OutsideTest):
    def assert_agree(self, inside, outside, tolerance):
        for file in ("events.csv", "samples.csv"):
            expected, rows = inside.rows(file), outside.rows(file)
            self.assertEqual([renamed(row[1]) for row in expected], [row[1] for row in rows])
            for (time, _, value), row in zip(expected, rows):
                self.assertAlmostEqual(time, row[0], delta=tolerance)
                self.assertAlmostEqual(value, row[2], delta=tolerance)
        self.assertGreater(len(outside.rows("events.csv")), 5)
        self.assertEqual(len(inside.results), 3)
        for name, value in inside.results.items():
            self.assertAlmostEqual(value, outside.results[renamed(name)], delta=tolerance)

    def test_the_ship_on_one_and_two_ranks(self):
        outcomes = set()
        for seed, reach in ((1, 20), (2, 10), (3, 30), (4, 6)):
            with self.subTest(seed=seed, radar_range=reach):
                options = ("--seed", seed, "--set", f"radar_range={reach}")
                run = self.run_model(OUTSIDE / "ship-defence.yaml", *options)
                self.assert_agree(self.run_model(INSIDE / "ship-defence.yaml", *options), run, 1e-8)
                if run.results["ship.survived"] not in outcomes:
                    self.assert_same_files(
                        run, self.run_model(OUTSIDE / "ship-defence.yaml", *options, "--partition",
                                            "round-robin", ranks=2))
                outcomes.add(run.results["ship.survived"])
        self.assertEqual(outcomes, {0, 1})

    def test_the_study_as_a_sweep(self):
        tables = []
        for folder, ranks in ((INSIDE, 1), (OUTSIDE, 2)):
            out = self.scratch / folder.name
            done = hywarp("sweep", folder / "ship-defence.yaml", "--vary", "radar_range=10,20,35",
                          "--replications", 4, "--out", out, ranks=ranks)
            self.assertEqual(done.returncode, 0, done.stderr)
            with open(out / "sweep.csv", newline="", encoding="utf-8") as stream:
                tables.append([[row[name] for name in ("ship.survived", "anti_air.fired",
                                                       "close_in.fired")]
                               for row in csv.DictReader(stream)])
        self.assertEqual(len(tables[0]), 12)
        self.assertEqual(*tables)

    def test_the_wheelchair_on_one_and_two_ranks(self):
        run = self.run_model(OUTSIDE / "wheelchair.yaml")
        self.assert_agree(self.run_model(INSIDE / "wheelchair.yaml"), run, 1e-6)
        self.assertEqual(len(run.samples("chair.x")), 401)
        self.assert_same_files(run, self.run_model(OUTSIDE / "wheelchair.yaml", "--partition",
                                                   "round-robin", ranks=2))

    @needs_octave
    def test_the_matlab_programs(self):
        for model, name, tolerance in (("ship-defence.yaml", "missile", 1e-8),
                                       ("wheelchair.yaml", "chair", 1e-6)):
            with self.subTest(model):
                run = self.run_model(OUTSIDE / model, "--set",
                                     f"{name}.command=[octave-cli, --eval, {name}]")
                self.assert_agree(self.run_model(INSIDE / model), run, tolerance)


if __name__ == "__main__":
    unittest.main()
