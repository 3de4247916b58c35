"""The hold, the threshold and the quantiser, against closed forms."""

import json
import math
import unittest

from rows import RowsTest


def wave(expression):
    """Components and couplings that feed `probe` with a function of time."""
    return ({"source": {"type": "automaton", "signals": {"out": expression}}},
            ["source.out -> probe.in"])


def steps(initial, *changes):
    """The same for a signal that jumps. A change is a time and a value."""
    times, values = zip(*changes)
    return ({"script": {"type": "schedule", "times": times, "values": values},
             "source": {"type": "hold", "initial": initial}},
            ["script.out -> source.value", "source.out -> probe.in"])


class ConvertersTest(RowsTest):
    def run_probe(self, signal, probe, until=10, status=0, **settings):
        components, couplings = signal
        model = {"hywarp": 1, "until": until, "components": {**components, "probe": probe},
                 "couplings": couplings, **settings}
        return self.run_model(self.write("model.yaml", json.dumps(model)), status=status)

    def assert_crossings(self, signal, rising, falling, until=10, **parameters):
        run = self.run_probe(signal, {"type": "threshold", **parameters}, until)
        self.assert_rows(run.events("probe.rising"), rising)
        self.assert_rows(run.events("probe.falling"), falling)

    def assert_levels(self, signal, levels, quantum=1):
        run = self.run_probe(signal, {"type": "quantiser", "quantum": quantum})
        self.assert_rows(run.events("probe.changed"), levels)

    def test_hold_keeps_the_last_value(self):
        integrator = {"type": "automaton", "signal_inputs": ["in"], "states": {"sum": 0},
                      "flow": {"sum": "in"}}
        run = self.run_probe(steps(2, (1, 100), (1, -1), (4, 0.5)), integrator,
                             record={"results": ["probe.sum", "source.held"]})
        self.assertAlmostEqual(run.results["probe.sum"], 2 - 3 + 3)
        self.assertEqual(run.results["source.held"], 0.5)

    def test_threshold_reports_each_crossing(self):
        first, second = math.pi / 6, 5 * math.pi / 6
        self.assert_crossings(wave("sin(t)"), [(first, 0.5), (first + math.tau, 0.5)],
                              [(second, 0.5), (second + math.tau, 0.5)], level=0.5)

    def test_threshold_with_hysteresis(self):
        self.assert_crossings(wave("cos(t)"), [(5 * math.pi / 3, 0.5)],
                              [(2 * math.pi / 3, -0.5), (8 * math.pi / 3, -0.5)], hysteresis=1)
        self.assert_crossings(wave("0.4 * cos(t)"), [], [], hysteresis=1)

    def test_threshold_is_silent_about_its_start(self):
        for expression in ("1", "-1", "0", "t", "sign(t + 1)"):
            with self.subTest(expression):
                self.assert_crossings(wave(expression), [], [])

    def test_threshold_finds_a_narrow_pulse(self):
        half = 1e-4 * math.sqrt(math.log(2))
        self.assert_crossings(wave("exp(-((t - 700) / 1e-4)^2)"), [(700 - half, 0.5)],
                              [(700 + half, 0.5)], until=1000, level=0.5)

    def test_threshold_sees_jumps(self):
        self.assert_crossings(steps(-1, (0, 2), (1, 0), (2, -3), (3, 0)), [(0, 2), (3, 0)],
                              [(2, -3)])

    def test_quantiser_reports_every_level(self):
        self.assert_levels(wave("0.3 + 9.96 * t"), [((k - 0.3) / 9.96, k) for k in range(1, 100)])

    def test_quantiser_does_not_repeat_a_level(self):
        up = math.asin(1 / 1.5)
        self.assert_levels(wave("1.5 * sin(t)"), [(up, 1), (math.pi, 0), (math.pi + up, -1),
                                                  (math.tau, 0), (math.tau + up, 1),
                                                  (3 * math.pi, 0)])

    def test_quantiser_starts_between_levels(self):
        self.assert_levels(wave("2.1 - t / 10"), [(1, 2)])

    def test_quantiser_reports_a_jump_once(self):
        self.assert_levels(steps(0, (1, 0.3), (2, 0.35), (3, -7.77), (4, 1e6)),
                           [(1, 0.3), (3, -7.7), (4, 1e6)], quantum=0.1)

    def test_quantiser_refuses_levels_that_it_cannot_tell_apart(self):
        run = self.run_probe(steps(0, (1, 1e30)), {"type": "quantiser"}, status=1)
        self.assertIn("use a larger quantum", run.stderr)


if __name__ == "__main__":
    unittest.main()
