"""Machining and furnaces against closed forms, and a plant of all processes on several ranks."""

import math
import unittest

from command import SOURCE
from process_case import GATE, ProcessTest, arrivals

# Progress reaches 1 when the integral of rate (1 - slowdown wear) is this.
EFFORT = math.log(1.1 / 0.1)
OVEN = {"type": "furnace", "size": 2, "power": 200, "loss": 1, "heat_capacity": 3,
        "part_capacity": 0.5, "ambient": 20, "target": 120, "soak_time": 2}


def cutting_time(effort, wear, slowdown, life):
    """The first root of (1 - slowdown wear) t - slowdown t^2 / (2 life) = effort."""
    start, fall = 1 - slowdown * wear, slowdown / life
    return (start - math.sqrt(start ** 2 - 2 * fall * effort)) / fall


def heating_time(capacity, above_ambient):
    return capacity * math.log((200 - above_ambient) / (200 - 100))


class MachiningTest(ProcessTest):
    def test_without_wear(self):
        run = self.line({"feed": arrivals(0, 3, work=4),
                         "mill": {"type": "machining", "rate": "2 / work"}})
        self.assert_times(run, "mill.out", [2 * EFFORT * n for n in (1, 2, 3)])
        self.assert_results(run, "mill", busy=6 * EFFORT / 100, tool_changes=0)

    def test_wear_slows_and_the_part_resumes_after_a_change(self):
        run = self.line({"feed": arrivals(10, 2),
                         "mill": {"type": "machining", "tool_life": 4, "slowdown": 0.5,
                                  "change_time": 1.5}})
        first = cutting_time(EFFORT, 0, 0.5, 4)
        effort_of_a_tool = 4 * (1 - 0.5 / 2)
        rest = cutting_time(2 * EFFORT - effort_of_a_tool, 0, 0.5, 4)
        self.assert_times(run, "mill.out", [first, 10 + (4 - first) + 1.5 + rest])
        self.assert_results(run, "mill", tool_changes=1, setup=0.015, busy=(4 + rest) / 100)

    def test_changes_that_take_no_time(self):
        run = self.line({"feed": arrivals(1, 1), "mill": {"type": "machining", "tool_life": 0.5}})
        self.assert_times(run, "mill.out", [EFFORT])
        self.assert_results(run, "mill", tool_changes=4)

    def test_blocked_stage_does_not_wear(self):
        run = self.line({"feed": arrivals(0, 2), "mill": {"type": "machining", "tool_life": 10},
                         "gate": GATE}, ["mill.wear"])
        self.assert_times(run, "mill.out", [EFFORT, 10])
        self.assertAlmostEqual(run.samples("mill.wear")[-1][1], 2 * EFFORT / 10)
        self.assert_results(run, "mill", blocked=(10 - 2 * EFFORT) / 100)

    def test_refusals(self):
        self.assert_refused({"type": "machining", "limit": 1}, "limit must be above 1")
        self.assert_refused({"type": "machining", "rate": 0}, "rate must be positive")
        run = self.line({"feed": arrivals(1, 1), "mill": {"type": "machining", "rate": "kind"}},
                        status=1)
        self.assertRegex(run.stderr, "mill.*'rate' must be positive")


class FurnaceTest(ProcessTest):
    def test_heats_soaks_cools_and_mixes_in_the_next_load(self):
        run = self.line({"feed": arrivals(1, 4), "oven": {**OVEN, "unload": 70}},
                        ["oven.temperature"])
        cold, warm, cooling = heating_time(4, 0), heating_time(4, 50 * 3 / 4), 4 * math.log(2)
        first = 1 + cold + 2 + cooling
        second = first + warm + 2 + cooling
        self.assert_times(run, "oven.out", [first, first, second, second])
        self.assert_results(run, "oven", batches=2, parts=4, busy=(second - 1) / 100,
                            energy=200 * (cold + warm) + 2 * 2 * 100)
        temperature = dict(run.samples("oven.temperature"))
        self.assertEqual(temperature[5], 120)
        self.assertAlmostEqual(temperature[20], 20 + 50 * math.exp(-(20 - second) / 3))

    def test_lot_that_comes_after_the_timeout_waits_for_the_next_load(self):
        run = self.line({"feed": arrivals(2, 2), "oven": {**OVEN, "timeout": 1}})
        first = 1 + heating_time(3.5, 0) + 2
        second = first + 1 + heating_time(3.5, 100 * math.exp(-1 / 3) * 3 / 3.5) + 2
        self.assert_times(run, "feed.out", [0, 2])
        self.assert_times(run, "oven.out", [first, second])

    def test_blocked_load_stays_inside(self):
        run = self.line({"feed": arrivals(0, 2), "oven": OVEN, "gate": GATE})
        done = heating_time(4, 0) + 2
        self.assert_times(run, "oven.out", [done, 10])
        self.assert_results(run, "oven", blocked=(10 - done) / 100)

    def test_furnace_that_is_still_hot_soaks_at_once(self):
        run = self.line({"feed": arrivals(0, 3),
                         "oven": {**OVEN, "size": 1, "part_capacity": 0}})
        self.assert_times(run, "oven.out", [heating_time(3, 0) + 2 * n for n in (1, 2, 3)])

    def test_batch_counts_all_its_parts_and_energy_starts_at_the_warmup(self):
        run = self.line({"feed": arrivals(0, 6), "box": {"type": "batcher", "size": 6},
                         "oven": {**OVEN, "size": 1}}, warmup=1)
        self.assert_times(run, "oven.out", [heating_time(6, 0) + 2])
        self.assert_results(run, "oven", energy=200 * (heating_time(6, 0) - 1) + 200)

    def test_refusals(self):
        self.assert_refused({**OVEN, "power": 100}, "never reached")
        self.assert_refused({**OVEN, "unload": 20}, "never cools")
        self.assert_refused({**OVEN, "temperature": 121}, "must not exceed target")


class ExampleTest(ProcessTest):
    def test_heat_treatment_on_any_number_of_ranks(self):
        model = SOURCE / "examples" / "heat-treatment.yaml"
        run = self.run_model(model)
        for ranks, strategy in ((2, "estimate"), (3, "presimulate")):
            self.assert_same_files(run, self.run_model(
                model, "--partition", "round-robin", "--state-events", strategy, ranks=ranks))
        results = run.results
        self.assertAlmostEqual(results["factory.throughput"], 1 / 6, delta=0.02)
        self.assertEqual(results["fit.consumed"], 2 * results["fit.parts"])
        self.assertGreater(results["lathe.tool_changes"], 0)
        self.assertGreater(results["refill.starts"], 0)


if __name__ == "__main__":
    unittest.main()
