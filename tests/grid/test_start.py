"""The state in which a grid starts: its islands, its DC flow, and what is refused."""

import math
import unittest

from study import (ISOLATED, MESH, PQ, PV, REFERENCE, SINGLE, Branch, Bus, Case, Generator,
                   GridTest, samples_by_time)
from swing import Swing

# Island 1 is buses 3 and 4, with the higher rating. Buses 5 and 6 have no running generator.
APART = Case(
    [Bus(1, REFERENCE), Bus(2, PQ, 40), Bus(3, PV, angle=5), Bus(4, PQ, 100), Bus(5, PV),
     Bus(6, PQ, 7), Bus(7, ISOLATED, 9)],
    [Generator(1, 0, 100), Generator(3, 0, 400), Generator(5, 7, 10, running=0),
     Generator(7, 9, 10)],
    [Branch(1, 2, 0.1), Branch(3, 4, 0.2), Branch(5, 6, 0.1), Branch(2, 3, 0.1, closed=0),
     Branch(4, 7, 0.1)])


def chain(types, running):
    """Three buses with 30 MW of load each, stated angles of 1, 2 and 3, and idle generators."""
    return Case([Bus(n, kind, 30, angle=n) for n, kind in enumerate(types, 1)],
                [Generator(n, 0, 100, on) for n, on in enumerate(running, 1)],
                [Branch(1, 2, 0.1), Branch(2, 3, 0.1)])


class StartTest(GridTest):
    def start(self, case, **settings):
        return samples_by_time(self.study(case, until=0, **settings))[0]

    def test_flow_with_taps_shifters_and_shunts(self):
        self.assert_near(self.start(MESH), Swing(MESH).variables(), 1e-10)

    def test_shifter_drives_a_circulating_flow(self):
        ring = SINGLE._replace(branches=[Branch(1, 2, 0.1), Branch(1, 2, 0.1, shift=3)])
        circulating = 100 * math.radians(3) / 0.2
        self.assert_near(self.start(ring), {"branch[1].flow_mw": 50 + circulating,
                                            "branch[2].flow_mw": 50 - circulating}, 1e-10)

    def test_nothing_moves_without_a_disturbance(self):
        run = self.study(MESH, until=600, every=100, tight=False, control=1, agc=1)
        first, *later = samples_by_time(run).values()
        self.assertEqual(later, [first] * 6)
        self.assertEqual(run.rows("events.csv"), [])
        self.assert_near(run.results, {"grid.frequency_min": 60, "grid.frequency_max": 60}, 0)

    def test_choice_of_the_reference_bus(self):
        for types, running, chosen in [((PV, PV, REFERENCE), (1, 1, 1), 3),
                                       ((PQ, PV, REFERENCE), (1, 1, 0), 2),
                                       ((PV, PV, PV), (0, 1, 1), 2),
                                       ((REFERENCE, PQ, PQ), (0, 1, 1), 2)]:
            with self.subTest(types=types, running=running):
                self.assert_near(self.start(chain(types, running)),
                                 {f"bus[{chosen}].angle": chosen,
                                  f"generator[{chosen}].power_mw": 90}, 1e-10)

    def test_several_reference_buses_keep_their_angles(self):
        case = chain((REFERENCE, PV, REFERENCE), (1, 1, 1))
        start = self.start(case)
        self.assert_near(start, {"bus[1].angle": 1, "bus[3].angle": 3}, 0)
        self.assert_near(start, Swing(case).variables(), 1e-10)

    def test_islands_and_what_belongs_to_none(self):
        run = self.study(APART, until=30, every=30,
                         of=["frequency", "island[*].frequency", "island[*].served_mw",
                             "bus[*].angle", "bus[*].load_mw", "branch[*].flow_mw"],
                         scenario=[{"at": 1, "bus": 2, "add_load_mw": 10}])
        end = samples_by_time(run)[30]
        self.assert_near(end, {
            "frequency": 60, "island[1].frequency": 60, "island[2].frequency": 60 - 3 * 10 / 100,
            "island[1].served_mw": 100, "island[2].served_mw": 50, "bus[3].angle": 5,
            "bus[4].angle": 5 - math.degrees(0.2), "bus[2].angle": -math.degrees(0.05),
            "bus[6].angle": 0, "bus[6].load_mw": 0, "branch[3].flow_mw": 0, "branch[4].flow_mw": 0,
            "branch[5].flow_mw": 0}, 1e-7)
        self.assertNotIn("bus[7].angle", end)
        self.assert_near(run.results, {
            "grid.buses": 6, "grid.generators": 2, "grid.branches": 3, "grid.islands": 2,
            "grid.load_mw": 147, "grid.buses_dark": 2, "grid.served_mw": 150}, 0)
        self.assertRegex(run.stderr, r"small\.m:10: .*bus 6.* dark .* 7 MW")

    def test_a_thousand_islands_of_one_bus(self):
        numbers = range(1, 1001)
        case = Case([Bus(n, PV, n) for n in numbers], [Generator(n, 0, 2 * n) for n in numbers], [])
        start = self.start(case, of=["island[*].served_mw", "generator[*].power_mw"])
        self.assert_near(start, {f"island[{1001 - n}].served_mw": n for n in numbers}, 0)
        self.assert_near(start, {f"generator[{n}].power_mw": n for n in numbers}, 1e-10)

    def test_refusals(self):
        cancelling = [Branch(1, 2, 0.1), Branch(1, 2, -0.1)]
        nearly = [Branch(1, 2, 0.3), Branch(1, 2, 0.7), Branch(1, 2, -0.21)]
        for case, settings, message in [
                (SINGLE._replace(generators=[Generator(1, 0, 9, 0)]), {}, "no running generator"),
                (SINGLE._replace(branches=cancelling), {}, r"small\.m:6: .*singular at bus 2"),
                (SINGLE._replace(branches=nearly), {}, "singular at bus 2"),
                (MESH, {"reactance": 0}, "generators 2 and 4 both .* bus 10")]:
            with self.subTest(message=message):
                self.assertRegex(self.study(case, until=1, status=2, **settings).stderr, message)

    def test_needs_an_end_time(self):
        self.write_study(SINGLE, until=1)
        model = self.write("open.yaml", "hywarp: 1\ncomponents: {g: {type: grid, case: small.m}}\n")
        self.assertIn("a grid needs an end time", self.run_model(model, status=2).stderr)
        self.assertEqual(self.run_model(model, "--until", 1).results["g.buses"], 2)


if __name__ == "__main__":
    unittest.main()
