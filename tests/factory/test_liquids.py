"""Tanks and pumps against closed forms, and at the ends of their ranges."""

import math
import unittest

from process_case import ProcessTest


def at(*times, **more):
    return {"type": "schedule", "times": list(times), **more}


def running(rate, **more):
    return {"type": "pump", "rate": rate, "running": "on", **more}


def watching(*variables):
    return {"events": [f"vat.{mark}" for mark in ("low", "high", "empty", "full")],
            "samples": {"every": 1, "of": ["vat.level", *variables]}}


class LiquidTest(ProcessTest):
    def test_torricelli(self):
        run = self.plant({"vat": {"type": "tank", "area": 2, "height": 5, "level": 4, "low": 1,
                                  "drain": 0.5},
                          "below": {"type": "tank", "height": 10}},
                         ["vat.drain -> below.inflow"], record=watching())
        self.assert_times(run, "vat.low", [8])
        self.assert_times(run, "vat.empty", [16], delta=1e-4)
        self.assert_near([level for _, level in run.samples("vat.level")],
                         [max(0, 2 - t / 8) ** 2 for t in range(101)])
        self.assert_results(run, "vat", drained=8, shortfall=0)
        self.assert_results(run, "below", stored=8)

    def test_overflow_and_shortfall(self):
        run = self.plant({"vat": {"type": "tank", "area": 2, "height": 3, "level": 1, "low": 0.5,
                                  "high": 2},
                          "fill": running(3), "draw": running(1), "halt": at(10),
                          "floor": {"type": "tank", "area": 100}},
                         ["fill.flow -> vat.inflow2", "draw.flow -> vat.outflow3",
                          "halt.out -> fill.off", "vat.spill -> floor.inflow"], record=watching())
        for mark, time in (("high", 1), ("full", 2), ("low", 15), ("empty", 16)):
            self.assert_times(run, f"vat.{mark}", [time])
        self.assert_results(run, "vat", overflow=16, shortfall=84, stored=0)
        self.assert_results(run, "floor", stored=16)
        levels = [level for _, level in run.samples("vat.level")]
        self.assertEqual((min(levels), max(levels)), (0, 3))

    def test_results_start_at_the_warmup(self):
        run = self.plant({"vat": {"type": "tank"}, "fill": {"type": "pump"}, "go": at(1)},
                         ["fill.flow -> vat.inflow", "go.out -> fill.on"], warmup=40)
        self.assert_results(run, "vat", overflow=60)
        self.assert_results(run, "fill", volume=60, starts=0)

    def test_lag_and_commands(self):
        run = self.plant({"vat": {"type": "tank", "area": 100}, "go": at(1, 2, 50),
                          "fill": {"type": "pump", "rate": 2, "lag": 0.5}, "halt": at(5, 60),
                          "turn": at(20, values=[3])},
                         ["fill.flow -> vat.inflow", "go.out -> fill.on", "halt.out -> fill.off",
                          "turn.out -> fill.set"], record=watching("fill.flow"))
        flow = dict(run.samples("fill.flow"))
        self.assert_near([flow[2], flow[6], flow[30]],
                         [2 * (1 - math.exp(-2)), 2 * (1 - math.exp(-8)) * math.exp(-2), 0])
        self.assert_results(run, "fill", volume=2 * 4 + 3 * 10, starts=2)

    def test_negative_rate_fails(self):
        run = self.plant({"fill": {"type": "pump"}, "turn": at(1, values=[-1])},
                         ["turn.out -> fill.set"], status=1)
        self.assertRegex(run.stderr, "fill.*flow of 0 or more")

    def test_ring_of_tanks_and_pumps_keeps_its_volume(self):
        run = self.plant({"vat": {"type": "tank", "level": 0.8}, "other": {"type": "tank"},
                          "there": running(1, lag=1), "back": running(0.25)},
                         ["vat.level -> there.level", "there.flow -> vat.outflow",
                          "there.flow -> other.inflow", "other.level -> back.level",
                          "back.flow -> other.outflow", "back.flow -> vat.inflow"],
                         record=watching())
        self.assert_results(run, "vat", stored=0.01 * 0.25, shortfall=0)
        self.assert_results(run, "other", stored=0.8 - 0.01 * 0.25, shortfall=0)
        self.assertAlmostEqual(run.results["there.volume"] - run.results["back.volume"], 0.7975)

    def test_no_chatter_as_the_inflow_dies_away(self):
        for drain, rate in ((1, 0), (0, 2), (1, 2)):
            with self.subTest(drain=drain, rate=rate):
                run = self.plant({"vat": {"type": "tank", "level": 0.5, "drain": drain},
                                  "fill": running(0.5, lag=3), "draw": running(rate),
                                  "halt": at(1)},
                                 ["fill.flow -> vat.inflow", "draw.flow -> vat.outflow",
                                  "vat.level -> draw.level", "halt.out -> fill.off"],
                                 record=watching(), solver={})
                results = run.results
                self.assertLessEqual(len(run.events("vat.empty")), 2)
                self.assertAlmostEqual(results["vat.drained"] + results["draw.volume"], 2.5,
                                       delta=1e-5)

    def test_balanced_flows_at_either_end_report_it_once(self):
        for level, mark in ((0, "empty"), (1, "full")):
            run = self.plant({"vat": {"type": "tank", "level": level}, "both": running(1)},
                             ["both.flow -> vat.inflow", "both.flow -> vat.outflow"])
            self.assertEqual(run.events(f"vat.{mark}"), [(0, level)])
            self.assert_results(run, "vat", overflow=0, shortfall=0)

    def test_signals_can_be_watched(self):
        run = self.plant({"vat": {"type": "tank", "height": 5, "level": 4, "drain": 1},
                          "draw": running(2, intake=2),
                          "slow": {"type": "threshold", "level": 1.5},
                          "weak": {"type": "threshold", "level": 1}},
                         ["vat.drain -> slow.in", "vat.level -> draw.level",
                          "draw.flow -> weak.in"])
        self.assert_times(run, "slow.falling", [1])
        self.assert_times(run, "weak.falling", [2])

    def test_refusals(self):
        for settings, cause in (({"level": 2}, "level must"), ({"high": 2}, "high must"),
                                ({"low": 1}, "low must")):
            run = self.plant({"vat": {"type": "tank", **settings}}, [], status=2)
            self.assertIn(cause, run.stderr)


if __name__ == "__main__":
    unittest.main()
