"""The filler's five state events and its inputs, against closed forms.

With the defaults and the bottle's valve open, the level is 1 + (start - 1) exp(-t / 4) while the
influx is open, and start * exp(-t / 4) while it is shut. The influx alone raises it by t / 4.
"""

import json
import math
import unittest

from command import SOURCE, CommandTest
from reference import bisect

VARIABLES = ("level", "poured", "influx", "valve", "low_sensor", "high_sensor", "running")
NEAR = 1e-6


class FillerTest(CommandTest):
    def run_filler(self, until, inputs, **parameters):
        """`inputs` gives, for each port, the times of its messages."""
        model = {
            "hywarp": 1,
            "until": until,
            "solver": {"rtol": 1e-10, "atol": 1e-12},
            "components": {
                "tank": {"type": "filler", **parameters},
                **{port: {"type": "schedule", "times": times} for port, times in inputs.items()},
            },
            "couplings": [f"{port}.out -> tank.{port}" for port in inputs],
            "record": {"events": ["tank.move_conveyor", "tank.underfilled", "tank.overfilled"],
                       "results": [f"tank.{name}" for name in VARIABLES]},
        }
        return self.run_model(self.write("filler.yaml", json.dumps(model)))

    def assert_outputs(self, run, *expected):
        rows = run.rows("events.csv")
        self.assertEqual([name for _, name, _ in rows], [f"tank.{row[1]}" for row in expected])
        for (time, _, value), (expected_time, _, expected_value) in zip(rows, expected):
            self.assertAlmostEqual(time, expected_time, delta=NEAR / 10)
            self.assertAlmostEqual(value, expected_value, delta=NEAR / 10)

    def assert_variables(self, run, **expected):
        for name, value in expected.items():
            self.assertAlmostEqual(run.results[f"tank.{name}"], value, delta=NEAR / 10, msg=name)

    def test_bottle_is_full(self):
        run = self.run_filler(5, {"bottle_arrived": [0]})
        self.assert_outputs(run, (-4 * math.log(0.875), "move_conveyor", 1))
        self.assert_variables(run, level=0.875, poured=0, valve=0, bottles=1)

    def test_bottle_is_full_while_the_tank_rises(self):
        run = self.run_filler(1, {"bottle_arrived": [0], "open_influx": [0]}, level=0.5)
        full = bisect(lambda t: t / 2 + math.expm1(-t / 4) - 0.25, 0, 1)
        self.assert_outputs(run, (full, "move_conveyor", 1))
        self.assert_variables(run, level=0.5 + (0.5 - 0.25) / 2, volume_supplied=0.5)

    def test_level_reaches_high(self):
        run = self.run_filler(5, {"open_influx": [1], "close_influx": [4]})
        self.assert_outputs(run, (1 + 0.6 * 4, "overfilled", 1.6))
        self.assert_variables(run, level=1.75, high_sensor=1, influx=0)

    def test_level_reaches_low(self):
        run = self.run_filler(5, {"bottle_arrived": [0]}, bottle=10)
        self.assert_outputs(run, (-4 * math.log(0.4), "underfilled", 0.4))
        self.assert_variables(run, low_sensor=0, poured=2 * (1 - math.exp(-5 / 4)))

    def test_level_leaves_high(self):
        crossing = 1 + 4 * math.log(2 / 1.6)
        for until, sensor in ((crossing - NEAR, 1), (crossing + NEAR, 0)):
            run = self.run_filler(until, {"bottle_arrived": [1]}, level=2, bottle=10)
            self.assert_outputs(run, (0, "overfilled", 2))
            self.assert_variables(run, high_sensor=sensor)

    def test_level_leaves_low(self):
        crossing = 1 + 4 * (0.4 - 0.1)
        for until, sensor in ((crossing - NEAR, 0), (crossing + NEAR, 1)):
            run = self.run_filler(until, {"open_influx": [1]}, level=0.1)
            self.assert_outputs(run, (0, "underfilled", 0.1))
            self.assert_variables(run, low_sensor=sensor)

    def test_level_that_rests_on_a_mark_is_reported_once(self):
        self.assert_outputs(self.run_filler(5, {}, level=1.6), (0, "overfilled", 1.6))
        self.assert_outputs(self.run_filler(5, {}, level=0.4), (0, "underfilled", 0.4))

    def test_stop_shuts_both_valves_and_ignores_inputs(self):
        run = self.run_filler(5, {"bottle_arrived": [0, 2], "open_influx": [0, 2], "stop": [0.25]})
        self.assert_outputs(run)
        self.assert_variables(run, level=1, poured=0.125, influx=0, valve=0, running=0)

    def test_bottle_keeps_its_content_over_a_stop(self):
        run = self.run_filler(5, {"bottle_arrived": [0, 3], "stop": [0.25], "restart": [2]})
        self.assert_outputs(run, (3 - 4 * math.log(0.875) - 0.25, "move_conveyor", 1))

    def test_marks_in_the_wrong_order(self):
        model = self.write("bad.yaml", "hywarp: 1\ncomponents:\n  tank: {type: filler, low: 2}\n")
        self.assertIn("low must be below high", self.run_model(model, status=2).stderr)

    def test_example_draws_the_tank_down_bottle_by_bottle(self):
        run = self.run_model(SOURCE / "examples/filler.yaml")
        time = 0
        for number, (found, _) in enumerate(run.events("filler.move_conveyor")[:4]):
            time += 0.5 + 4 * math.log((8 - number) / (7 - number))
            self.assertAlmostEqual(found, time, delta=1e-4)
        self.assertGreater(len(run.events("filler.overfilled")), 1)


if __name__ == "__main__":
    unittest.main()
