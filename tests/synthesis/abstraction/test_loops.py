"""Closed loops around plants of library types, coupled models and a plug-in."""

import math
import unittest
from pathlib import Path

from command import CommandTest, Run, hywarp

# The level rises by 0.06 and falls by 0.04, between marks at 0.4 and 1.6.
SUPPLY = """\
hywarp: 1
until: 200
parameters: {lag: 0, high: 1.6}
components:
  pump: {type: pump, rate: 0.1, lag: lag}
  customers: {type: pump, rate: 0.04, running: on}
  tank: {type: tank, height: 2, low: 0.4, high: high, level: 1}
couplings: [pump.flow -> tank.inflow, customers.flow -> tank.outflow]
record:
  samples: {every: 0.05, of: [tank.level]}
objectives:
  commands: [pump.on, pump.off]
  sensors: [tank.low, tank.high]
  forbidden_states: [tank.full, tank.empty]
  keep_visiting: [tank.high, tank.low]
"""

# The same in a coupled model. Its commands reach the pump after a delay, and a lamp at once.
STATION = """\
hywarp: 1
until: 200
parameters: {delay: 2}
components:
  station:
    type: coupled
    inputs: [start, stop, spare]
    outputs: [mark, late]
    components:
      pump: {type: pump, rate: 0.1}
      lamp: {type: hold}
      customers: {type: pump, rate: 0.04, running: on}
      tank: {type: tank, height: 2, low: 0.4, high: 1.6, level: 1}
    couplings:
      - start -> pump.on after delay
      - start -> lamp.value
      - stop -> pump.off after delay
      - pump.flow -> tank.inflow
      - customers.flow -> tank.outflow
      - tank.low -> mark
      - tank.high -> mark
      - tank.high -> late after 1
record:
  samples: {every: 0.05, of: [station.tank.level]}
objectives:
  commands: [station.start, station.stop]
  sensors: [station.mark]
  forbidden_states: [station.tank.full, station.tank.empty]
  keep_visiting: [station.tank.high, station.tank.low, {station.lamp.held: 1}]
"""

KETTLE = """\
hywarp: 1
until: 10
plugins: ["{plugin}"]
components:
  kitchen:
    type: coupled
    inputs: [start, stop]
    outputs: [whistle]
    components: {{kettle: {{type: kettle, vice: {vice}}}}}
    couplings: [start -> kettle.start, stop -> kettle.stop, kettle.boils -> whistle]
objectives:
  commands: [kitchen.start, kitchen.stop]
  sensors: [kitchen.whistle]
  forbidden_states: [{{kitchen.kettle.phase: 3}}]
  keep_visiting: [{{kitchen.kettle.phase: 2}}, {{kitchen.kettle.phase: 0}}]
"""


def kettle(vice):
    return KETTLE.format(plugin=Path("libabstraction_plugin.so").resolve(), vice=vice)


class Loops(CommandTest):
    def synthesize(self, text, *options, status=0):
        folder = self.scratch / "synthesis"
        plant = self.write("plant.yaml", text)
        done = Run(hywarp("synthesize", plant, "--out", folder, *options), folder)
        self.assertEqual(done.status, status, done.stderr)
        return done

    def close_loop(self, text, *options):
        return self.run_model(self.synthesize(text, *options).folder / "closed-loop.yaml")

    def assert_range(self, run, variable, least, greatest, fastest=0.06):
        levels = [level for _, level in run.samples(variable)]
        between_samples, solver = 0.05 * fastest, 1e-5
        self.assertTrue(least - solver <= min(levels) <= least + between_samples, min(levels))
        self.assertTrue(greatest - between_samples <= max(levels) <= greatest + solver, max(levels))

    def assert_times(self, events, times):
        self.assertEqual([round(time, 3) for time, _ in events], times)

    def test_library_parts_give_a_hysteresis(self):
        run = self.close_loop(SUPPLY)
        self.assert_range(run, "tank.level", 0.4, 1.6)
        self.assert_times(run.events("controller.pump_on"), [15, 65, 115, 165])
        self.assert_times(run.events("controller.pump_off"), [35, 85, 135, 185])

    def test_a_mark_that_is_never_reached_may_be_forbidden(self):
        plant = SUPPLY.replace("level: 1}", "level: 1, drain: 0.045}")  # it settles at 1.78
        self.assertIn("'tank' never reaches its mode 'full'", self.synthesize(plant).stderr)
        self.assertIn("'brim'", self.synthesize(plant.replace(".full", ".brim"), status=2).stderr)

    def test_a_slow_pump_overshoots_by_its_lag(self):
        # The flow passes the demand of 0.04 after 2 log(1 / 0.6) upwards, and 2 log(2.5) downwards.
        least = 0.4 + 0.06 * 2 * math.log(1 / 0.6) - 2 * 0.04
        greatest = 1.6 - 0.04 * 2 * math.log(2.5) + 2 * 0.06
        self.assert_range(self.close_loop(SUPPLY, "--set", "lag=2"), "tank.level", least, greatest)

    def test_a_demand_that_follows_a_schedule_is_met(self):
        day = "  day: {type: schedule, times: [6, 20], values: [0.06, 0.02], period: 24}\n"
        plant = SUPPLY.replace("couplings: [", day + "couplings: [day.out -> customers.set, ")
        plant = plant.replace("  keep_visiting: [tank.high, tank.low]\n", "")
        self.assert_range(self.close_loop(plant), "tank.level", 0.4, 1.6, fastest=0.08)

    def test_the_ports_of_a_coupled_model_fan_out_and_in(self):
        synthesis = self.synthesize(STATION)
        self.assertIn("station.start: a relay, which takes a step", synthesis.stdout)
        run = self.run_model(synthesis.folder / "closed-loop.yaml")
        self.assert_range(run, "station.tank.level", 0.4 - 2 * 0.04, 1.6 + 2 * 0.06)
        self.assert_times(run.events("controller.station_start")[:1], [15])

    def test_a_delay_behind_a_port_counts(self):
        done = self.synthesize(STATION, "--set", "delay=30", status=1)
        self.assertIn("not controllable", done.stderr)

    def test_ports_that_cannot_serve_are_refused(self):
        for old, new, cause in [
            ("station.stop]", "station.spare]", "'station.spare' is coupled to no component"),
            ("[station.mark]", "[station.late]", "'station.late' is fed through a delay"),
        ]:
            self.assertIn(cause, self.synthesize(STATION.replace(old, new), status=2).stderr)

    def test_a_plug_in_is_a_part(self):
        self.assert_times(self.close_loop(kettle("none")).events("kitchen.whistle"), [3, 6, 9])

    def test_a_plug_in_without_a_finite_model_is_refused(self):
        for vice, cause in {
            "draw": "draws a random number",
            "seed": "depends on the time or on the seed",
            "time": "depends on the time or on the seed",
            "stopwatch": "depends on the time or on the seed",
            "counter": "more than 10000 states",
            "heap": "state on the heap",
            "send": "messages without a coupling",
        }.items():
            with self.subTest(vice):
                error = self.synthesize(kettle(vice), status=2).stderr
                self.assertIn("'kitchen.kettle' cannot be abstracted", error)
                self.assertIn(cause, error)


if __name__ == "__main__":
    unittest.main()
