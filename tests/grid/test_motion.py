"""How a grid moves, against closed forms and the calculation in swing.py."""

import math
import unittest

from study import (MESH, PV, REFERENCE, SINGLE, Branch, Bus, Case, Generator, GridTest,
                   samples_by_time)
from swing import POWER, RATE, SPEED, Swing

UNEQUAL = {2: {"inertia": 6, "damping": 40, "agc": 8}, 3: {"droop": 0, "reactance": 0.4},
           5: {"governor_gain": 60, "governor_lag": 0.4, "damping": 0, "agc": 3}}

# With this governor one machine has the poles -5 and -1 +- 3i, as s^3 + 7 s^2 + 20 s + 50 shows.
RINGING = {"inertia": 10, "governor_gain": 20, "governor_lag": 0.35, "droop": 0.04}


def load_step(at, bus, mw):
    return {"at": at, "bus": bus, "add_load_mw": mw}


def ringing_hz(time, share):
    """After a step of `share` of the rating: -share (s^2 + 7 s + 20) / (10 s (s + 5) ((s + 1)^2
    + 9)), in partial fractions."""
    wave = -0.32 * math.cos(3 * time) + 0.28 / 3 * math.sin(3 * time)
    return 60 - 6 * share * (0.4 - 0.08 * math.exp(-5 * time) + math.exp(-time) * wave)


class ClosedFormTest(GridTest):
    def end(self, case, until=60, **settings):
        return samples_by_time(self.study(case, until=until, every=until, **settings))[until]

    def test_droop_shares_a_step_by_rating(self):
        end = self.end(MESH, scenario=[load_step(1, 30, 15)], nominal_hz=50)
        self.assert_near(end, {"frequency": 50 * (1 - 0.05 * 15 / 750), "served_mw": 305,
                               "generator[4].power_mw": 30 + 15 * 80 / 750,
                               "generator[6].mechanical_mw": 90 + 15 * 100 / 750}, 1e-7)

    def test_agc_restores_the_frequency(self):
        end = self.end(MESH, 200, scenario=[load_step(1, 30, 15)], machines={5: {"agc": 20}})
        self.assert_near(end, {"frequency": 60, "generator[5].power_mw": 50}, 1e-7)

    def test_limit_leaves_the_rest_to_others(self):
        end = self.end(MESH, scenario=[load_step(1, 30, 140)], limit_at_pmax=1)
        self.assert_near(end, {"frequency": 60 * (1 - 0.05 * 130 / 650),
                               "generator[6].power_mw": 100}, 1e-6)

    def test_extremes_need_no_samples(self):
        nadir = min(ringing_hz(n / 1e5, 0.1) for n in range(50000, 120000))
        for mw, name, value in (20, "min", nadir), (-20, "max", 120 - nadir):
            run = self.study(SINGLE, until=9, every=3, scenario=[load_step(0, 2, mw)], **RINGING)
            self.assertAlmostEqual(run.results[f"grid.frequency_{name}"], value, delta=1e-7)
            for time, found in run.samples("grid.frequency"):
                self.assertAlmostEqual(found, ringing_hz(time, mw / 200), delta=1e-8)

    def test_extreme_at_a_kink_and_at_the_end(self):
        run = self.study(SINGLE, until=3.5, every=9, droop=0,
                         scenario=[load_step(0, 2, 20), load_step(1, 2, -40)])
        self.assert_near(run.results,
                         {"grid.frequency_min": 59.4, "grid.frequency_max": 60.9}, 1e-9)

    def test_growing_swings_are_no_chatter(self):
        run = self.study(SINGLE, until=80, every=80, tight=False, governor_lag=0.01, trip_hz=0,
                         scenario=[load_step(0, 2, 20)])
        self.assertGreater(run.results["grid.frequency_max"], 1e12)

    def test_equal_generators_trip_together(self):
        twins = Case([Bus(1, REFERENCE), Bus(2, load=100), Bus(3, PV)],
                     [Generator(1, 50, 100), Generator(3, 50, 100)],
                     [Branch(1, 2, 0.1), Branch(2, 3, 0.1)])
        for mw in 20, -20:
            run = self.study(twins, until=13, every=13, droop=0, scenario=[load_step(1, 2, mw)])
            (time, first), second = run.events("grid.generator_tripped")
            self.assertAlmostEqual(time, 1 + 1.8 / 0.6, delta=1e-8)
            self.assertEqual((first, second), (1, (time, 2)))
            self.assertEqual(run.events("grid.blackout"), [(time, 100 + mw)])
            self.assert_near(run.results, {
                "grid.generators_tripped_by_protection": 2, "grid.buses_dark": 3,
                "grid.served_mw": 0, "grid.served_fraction_min": 0,
                "grid.frequency_min": 58.2 if mw > 0 else 60,
                "grid.energy_not_served_mwh": (100 + mw) * 9 / 3600}, 1e-8)
            self.assertEqual(samples_by_time(run)[13]["frequency"], 0)
            self.assertEqual(run.stats["unbounded_steps"], 0)

    def test_relays_learn_of_each_stage(self):
        stages = [{"below_hz": 59.4, "delay": 0.25, "shed": 0.1},
                  {"below_hz": 59.1, "delay": 0.25, "shed": 0.1}]
        run = self.study(SINGLE, until=4, every=4, droop=0, tick=0, relays=stages,
                         scenario=[load_step(0, 2, 20)])
        # It falls by 0.6 Hz/s, then from 59.25 Hz by 0.24 Hz/s, and then rises.
        (first, _), (second, _) = run.events("grid.relay_operated")
        self.assertAlmostEqual(first, 1.25, delta=1e-8)
        self.assertAlmostEqual(second, 1.25 + 0.15 / 0.24 + 0.25, delta=1e-8)
        self.assert_near(run.results, {
            "grid.frequency_min": 59.04, "grid.served_mw": 96, "grid.served_fraction_min": 0.8,
            "grid.energy_not_served_mwh": 12 * (8 - first - second) / 3600}, 1e-8)

    def test_frequency_may_settle_on_a_stage(self):
        run = self.study(SINGLE, until=500, every=500, tight=False, scenario=[load_step(0, 2, 20)],
                         relays=[{"below_hz": 59.7, "delay": 1000, "shed": 0.1}])
        self.assertAlmostEqual(samples_by_time(run)[500]["frequency"], 59.7, delta=1e-5)
        self.assertLess(run.stats["events_committed"], 100)


class CalculatedTest(GridTest):
    def compare(self, case=MESH, until=2, **settings):
        run, swing = self.study(case, until=until, **settings), Swing(case, **settings)
        for time, found in samples_by_time(run).items():
            swing.advance(time)
            expected = swing.variables()
            self.assert_near(found, expected, 3e-4, f"at {time}")
            hertz = {name: value for name, value in expected.items() if "frequency" in name}
            self.assert_near(found, hertz, 2e-6, f"at {time}")
        self.assert_near(run.results, {"grid.frequency_min": swing.hertz(min(swing.history)),
                                       "grid.frequency_max": swing.hertz(max(swing.history))}, 1e-5)
        trips = run.events("grid.generator_tripped")
        self.assertEqual([row for _, row in trips], [row for _, row in swing.trips])
        for (found, _), (expected, _) in zip(trips, swing.trips):
            self.assertAlmostEqual(found, expected, delta=1e-5)
        return run

    def test_load_steps_on_unequal_machines(self):
        self.compare(machines=UNEQUAL, scenario=[
            load_step(0, 30, 40), {"at": 1.25, "bus": 70, "load_mw": 5}])

    def test_limit(self):
        self.compare(limit_at_pmax=1, scenario=[load_step(0.1, 30, 140)])

    def test_trip_of_the_generator_that_took_the_mismatch(self):
        run = self.compare(machines=UNEQUAL,
                           scenario=[load_step(0, 5, 20), {"at": 0.5, "trip_generator": 2}])
        self.assert_near(run.results, {"grid.generators_tripped": 1,
                                       "grid.generators_tripped_by_protection": 0}, 0)

    def test_cascade_of_trips(self):
        run = self.compare(trip_hz=0.3, machines={2: {"trip_hz": 0}},
                           scenario=[load_step(0.1, 70, 90)])
        self.assertEqual(run.results["grid.generators_tripped_by_protection"], 4)

    def test_opened_shifter_and_double_line(self):
        run = self.compare(scenario=[{"at": 0.25, "open_branch": 4}, {"at": 1, "open_branch": 3}])
        self.assertEqual(run.events("grid.branch_opened"), [(0.25, 4), (1, 3)])
        self.assertEqual(run.events("grid.blackout"), [])

    def test_split(self):
        run = self.compare(machines=UNEQUAL, scenario=[
            load_step(0, 70, 10), {"at": 0.5, "open_branch": 7}, {"at": 1.5, "trip_generator": 5}])
        table = samples_by_time(run)
        self.assertEqual(table[1]["frequency"], table[1]["bus[10].frequency"])
        self.assertGreater(table[2]["bus[10].frequency"], table[2]["bus[60].frequency"] + 0.1)

    def test_dark_parts(self):
        run = self.compare(scenario=[
            {"at": 0.25, "open_branch": 9}, load_step(0.5, 5, 11), {"at": 1, "open_branch": 7},
            *({"at": 1.5, "trip_generator": row} for row in (2, 4, 6))])
        self.assertEqual(run.events("grid.blackout"), [(0.25, 25), (1.5, 190)])
        end = samples_by_time(run)[2]
        self.assertEqual(end["frequency"], end["bus[70].frequency"])
        self.assert_near(run.results, {
            "grid.buses_dark": 6, "grid.branches_opened": 2, "grid.served_mw": 90,
            "grid.served_fraction_min": 90 / 316,
            "grid.energy_not_served_mwh": (25 * 1.75 + 11 * 1.5 + 190 * 0.5) / 3600}, 1e-12)

    def test_generators_without_a_reactance(self):
        self.compare(reactance=0, angle_rate=20, machines={4: {"reactance": 0.3}}, scenario=[
            load_step(0, 10, 30), {"at": 0.5, "open_branch": 1}, {"at": 1, "trip_generator": 2}])

    def test_monitor_reads_at_each_level(self):
        settings = {"trip_hz": 0.5, "scenario": [load_step(0, 30, 60)]}
        run = self.study(MESH, until=1, control=1, monitors=1, monitor_step_hz=0.02, caution=40,
                         link_delay=9, **settings)
        swing, expected, level = Swing(MESH, **settings), [], 1
        swing.advance(0)
        while swing.run_until(1, lambda x: x[0][SPEED] <= -level * 0.02 / 60):
            level += 1
            state, acceleration = swing.x[0], swing.flow(swing.x)[0][SPEED]
            imbalance = state[POWER] - swing.solve(swing.x)[len(MESH.buses)]
            if (60 * state[SPEED] + 0.5) / -acceleration <= 40 * abs(imbalance / state[RATE]):
                expected.append(swing.time)
        found = run.events("grid.service_requested")
        self.assertTrue(1 < len(expected) < min(level - 2, 10), (expected, level))
        self.assertEqual(len(found), len(expected))
        for (time, _), wanted in zip(found, expected):
            self.assertAlmostEqual(time, wanted, delta=1e-5)


if __name__ == "__main__":
    unittest.main()
