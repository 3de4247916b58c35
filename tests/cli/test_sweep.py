"""`hywarp sweep`, and the ship-defence study."""

import csv
import math
import statistics
import subprocess
import time
import unittest

from command import HYWARP, SOURCE, CommandTest, hywarp

DRAW = """hywarp: 1
parameters: {a: 1, n: 1, ticks: 0}
until: ticks
components:
  c:
    type: automaton
    count: n
    variables: {x: "a + uniform(0, 1)", inverse: 1 / a}
    modes: {only: {transitions: [{after: 1, goto: only}]}}
record: {results: ["c[*].x", "c[0].inverse"]}
"""
TABLES = ("sweep.csv", "summary.csv")


class Sweeps(CommandTest):
    def setUp(self):
        super().setUp()
        self.model, self.out = self.write("draw.yaml", DRAW), self.scratch / "out"

    def sweep(self, *options, ranks=1, status=0):
        done = hywarp("sweep", self.model, "--out", self.out, *options, ranks=ranks)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def rows(self, table="sweep.csv"):
        with open(self.out / table, newline="", encoding="utf-8") as stream:
            return list(csv.DictReader(stream))

    def tables(self):
        return [(self.out / table).read_bytes() for table in TABLES]

    def leave_unfinished(self, *options):
        """A folder in the way of a table fails the sweep after its last run."""
        (self.out / "sweep.csv.part").mkdir(parents=True)
        self.assertIn("cannot write", self.sweep(*options, status=1).stderr)
        (self.out / "sweep.csv.part").rmdir()

    def test_the_warnings_of_all_combinations_come_once(self):
        self.model = self.write("warm.yaml", DRAW + "warmup: 2\n")
        for values, ranks, count in (("5,1,0.5", 2, 1), ("1,0.5", 1, 1), ("5,6", 1, 0)):
            done = self.sweep(f"--vary=ticks={values}", "--replications=2", ranks=ranks)
            self.assertEqual(done.stderr.count("ends within its warm-up"), count, done.stderr)

    def test_rows_and_a_failed_run_on_any_rank_count(self):
        options = ("--vary=n=1,0,max(1,300)", "--vary=a=0.3:0.1:0.1",
                   "--replications=2", "--seed=7")
        self.assertIn("6 of 18 runs failed", self.sweep(*options, status=1).stderr)
        rows, tables = self.rows(), self.tables()
        self.assertEqual([(row["n"], row["a"], row["seed"]) for row in rows],
                         [(n, a, seed) for n in ("1", "0", "max(1,300)")
                          for a in ("0.3", "0.2", "0.1") for seed in "78"])
        self.assertEqual([bool(row["error"]) for row in rows], [row["n"] == "0" for row in rows])
        self.assertEqual(rows[0]["c[1].x"], "")
        alone = self.run_model(self.model, "--seed=8", "--set=n=300", "--set=a=0.1")
        self.assertEqual({name: float(rows[-1][name]) for name in alone.results}, alone.results)
        for ranks in (2, 3):
            self.sweep(*options, ranks=ranks, status=1)
            self.assertEqual(self.tables(), tables)

    def test_intervals(self):
        self.sweep("--set=a=0", "--replications=3")
        values = [float(row["c[0].x"]) for row in self.rows()]
        summary = {row["result"]: row for row in self.rows("summary.csv")}
        mean, sd = statistics.mean(values), statistics.stdev(values)
        half = 0.95 * math.sqrt(2 / (1 - 0.95**2)) * sd / math.sqrt(3)  # t for 2 degrees
        expected = {"runs": 3, "mean": mean, "sd": sd,
                    "ci_low": mean - half, "ci_high": mean + half}
        for name, value in expected.items():
            self.assertAlmostEqual(float(summary["c[0].x"][name]), value, 12)
        self.assertEqual([summary["c[0].inverse"][name] for name in ("runs", "mean")], ["0", ""])

    def test_bad_usage_runs_nothing(self):
        for options, words in {
            "--vary=a=1:2": "three numbers", "--vary=a=1:2:0": "step", "--vary=a=1,,2": "empty",
            "--vary=a=1 --vary=a=2": "twice", "--vary=a=1 --set=a=2": "varied and set",
            "--vary=a=1:1001:1 --replications=1000": "limit", "--vary=b=1,2": "no setting 'b'",
            "--replications=0": "whole number", "--vary=c.bogus=1,2": "bogus",
        }.items():
            self.assertIn(words, self.sweep(*options.split(), status=2).stderr)
            self.assertFalse(self.out.exists())

    def test_a_killed_sweep_continues(self):
        options = ("--set=ticks=10000", "--replications=100")
        command = [HYWARP, "sweep", self.model, "--out", self.out, *options]
        with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
            while process.poll() is None and not any(
                    path.stat().st_size > 500 for path in self.out.glob("*.journal")):
                time.sleep(0.001)
            process.kill()
        (journal,) = self.out.iterdir()
        journal.write_bytes(journal.read_bytes()[:-5])
        self.assertRegex(self.sweep(*options, ranks=2).stdout, r"kept [1-9]\d? of 100 runs")
        resumed = self.tables()
        self.assertNotIn("kept", self.sweep(*options).stdout)
        self.assertEqual(self.tables(), resumed)

    def test_a_changed_model_reuses_nothing_and_loses_nothing(self):
        self.leave_unfinished()
        self.write("draw.yaml", DRAW.replace("a: 1", "a: 4"))
        self.assertIn("unfinished sweep of another model", self.sweep().stderr)
        self.assertEqual(self.rows()[0]["c[0].inverse"], "0.25")
        self.write("draw.yaml", DRAW)
        self.assertIn("kept 1 of 1", self.sweep().stdout)

    def test_a_changed_data_file_is_read_again(self):
        self.model = self.write("shop.yaml", "hywarp: 1\ncomponents: {shop: {type: shop}}")
        for changed, makespans in (("first", ["9", "2"]), ("second", ["1", "9"])):
            first, second = self.write("first", "1 1\n0 1\n"), self.write("second", "1 1\n0 2\n")
            self.leave_unfinished(f"--vary=shop.file={first},{second}")
            self.write(changed, "1 1\n0 9\n")
            self.sweep(f"--vary=shop.file={first},{second}")
            self.assertEqual([row["shop.makespan"] for row in self.rows()], makespans)

    def test_ship_defence(self):
        self.model, count = SOURCE / "examples" / "ship-defence.yaml", 150
        self.sweep("--vary=radar_range=10:35:5", "--replications", count)
        flight = math.hypot(20, 20) / 0.6
        distances = {t: math.hypot(0.6 * (flight - t), 0.0049 * t * (flight - t))
                     for t in range(1, 48)}
        before = [0] * count
        for reach in range(10, 36, 5):
            tracked = [t for t, distance in distances.items() if 5 < distance <= reach]
            shots = min(6, len(tracked[::7]))
            chance = 1 - 0.75**shots * 0.998**100
            rows = [row for row in self.rows() if row["radar_range"] == str(reach)]
            survived = [int(row["ship.survived"]) for row in rows]
            self.assertAlmostEqual(statistics.mean(survived), chance,
                                   delta=3 * math.sqrt(chance * (1 - chance) / count))
            self.assertEqual({(row["anti_air.fired"], row["close_in.fired"]) for row in rows
                              if row["ship.survived"] == "0"}, {(str(shots), "100")})
            self.assertTrue(all(now >= then for now, then in zip(survived, before)))
            before = survived


if __name__ == "__main__":
    unittest.main()
