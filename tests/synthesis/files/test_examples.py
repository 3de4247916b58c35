"""From the example plants to their controllers, and back to a simulation of the closed loop."""

import math
import shutil
import subprocess
import unittest

from synthesizing import (ALL_FILES, DIAGRAMS, MIXER, WATER_SUPPLY, SynthesisTest, faults_in,
                          files_in)

HEIGHT, RISE, FALL, PIPE_DELAY = 2, 0.1 - 0.04, 0.04, 2

TWO_SUPPLIES = """\
couplings:
  - pump[0].water -> tank[0].water after pipe_delay
  - pump[1].water -> tank[1].water after pipe_delay
objectives:
  commands: {"pump[*].power": [0, 1]}
  sensors: ["tank[*].low", "tank[*].high"]
  forbidden_states:
    - tank[*].overflow
    - tank[*].exhausted
    - {"tank[0]": filled_in, "pump[0]": stopped}
    - {"tank[1]": filled_in, "pump[1]": stopped}
  forbidden_transitions:
    - {from: "tank[*].filled_in", to: "tank[*].filled_out"}
    - {from: "tank[*].filled_out", to: "tank[*].filled_in"}
  keep_visiting: ["tank[*].high_in", "tank[*].low_out"]
"""


class Hysteresis:
    """The level under a pump that starts at the low sensor and stops at the high one."""

    def __init__(self, low_sensor=0.2, high_sensor=0.8):
        self.low, self.high = low_sensor * HEIGHT, high_sensor * HEIGHT
        self.least, self.most = self.low - FALL * PIPE_DELAY, self.high + RISE * PIPE_DELAY
        self.start = (self.high - self.low) / 2 / FALL
        self.rising = (self.most - self.least) / RISE
        self.period = self.rising + (self.most - self.least) / FALL

    def level(self, time):
        since_least = time - self.start - PIPE_DELAY
        if since_least < 0:
            return self.least - FALL * since_least
        phase = since_least % self.period
        return min(self.least + RISE * phase, self.most - FALL * (phase - self.rising))

    def commands(self, until):
        starts = [self.start + cycle * self.period for cycle in range(int(until / self.period) + 1)]
        both = [command for time in starts for command in ((time, 1), (time + self.rising, 0))]
        return [command for command in both if command[0] <= until]


class WaterSupply(SynthesisTest):
    def assert_hysteresis(self, run, expected):
        self.assert_events(run.events("controller.pump_power"), expected.commands(300))
        levels = run.samples("tank.level")
        self.assertEqual(len(levels), 601)
        for time, level in levels:
            self.assertAlmostEqual(level, expected.level(time), delta=1e-4)
            self.assertTrue(0 < level < HEIGHT)

    def test_the_controller_is_a_small_hysteresis(self):
        synthesis = self.synthesize(WATER_SUPPLY)
        self.assertEqual(files_in(synthesis.folder), ALL_FILES)
        self.assertIn("the plant is very strongly controllable", synthesis.stdout)
        self.assertRegex(synthesis.stdout, r"tank: \d+ states, sampled")
        self.assertRegex(synthesis.stdout, r"pump: \d+ states, exact")
        self.assertIn("Controller: 4 states", synthesis.stdout)
        self.assert_hysteresis(self.close_loop(synthesis), Hysteresis())
        alone = self.run_model(synthesis.folder / "controller.yaml")
        self.assertEqual(alone.rows("events.csv"), [])

    def test_the_closed_loop_has_the_settings_of_the_synthesis(self):
        synthesis = self.synthesize(WATER_SUPPLY, "--set", "low_sensor=0.1", "--set",
                                    "high_sensor=0.93")
        self.assert_hysteresis(self.close_loop(synthesis), Hysteresis(0.1, 0.93))

    def test_a_sensor_too_near_the_brim_lets_the_tank_overflow(self):
        folder = self.synthesize(WATER_SUPPLY).folder
        # What is in the pipe raises the level by 6% of the height.
        for place in (0.999, 0.95):
            failed = self.synthesize(WATER_SUPPLY, "--set", f"high_sensor={place}", "--quiet",
                                     folder=folder, status=1)
            self.assertRegex(failed.stderr, r"(?s)not controllable\n.*high_in.*overflow")
            self.assertNotIn("wear", failed.stderr)
            self.assertEqual(files_in(folder), {"plant.dot", "path.dot"})

    def test_a_sensor_too_near_the_bottom_lets_it_run_dry(self):
        failed = self.synthesize(WATER_SUPPLY, "--set", "low_sensor=0.03", status=1)
        self.assertRegex(failed.stderr, r"(?s)not controllable\n.*low_out.*exhausted")

    def test_independent_supplies_get_a_controller_each(self):
        parts = WATER_SUPPLY.read_text().partition("couplings:")[0]
        parts = parts.replace("type: automaton", "type: automaton\n    count: 2")
        parts = parts.replace("high_sensor * height", "(high_sensor + 0.1 * index) * height")
        parts = parts.replace("+ high_sensor) / 2", "+ high_sensor + 0.1 * index) / 2")
        plant = self.write("supplies.yaml", parts + TWO_SUPPLIES)
        synthesis = self.synthesize(plant, "--watch")
        self.assertIn("the plant is very strongly controllable", synthesis.stdout)
        run = self.close_loop(synthesis)
        for port, high in (("controller.pump_0_power", 0.8), ("controller_2.pump_1_power", 0.9)):
            self.assert_events(run.events(port), Hysteresis(0.2, high).commands(300))
        self.assertEqual((run.results["controller.faults"], run.results["controller_2.faults"]),
                         (0, 0))
        failed = self.synthesize(plant, "--set", "high_sensor=0.899", status=1)
        self.assertRegex(failed.stderr, r"(?s)not controllable\n.*tank\[1\].overflow is forbidden")
        self.assertNotIn("tank[0]", failed.stderr)

    def test_the_watch_is_silent_while_the_plant_is_sound(self):
        for options in ((), ("--set", "objectives.margin=0")):
            run = self.close_loop(self.synthesize(WATER_SUPPLY, "--watch", *options))
            self.assert_hysteresis(run, Hysteresis())
            self.assertEqual(faults_in(run), [])
            self.assertEqual(run.results["controller.faults"], 0)

    def test_the_watch_reports_a_sensor_that_is_stuck_early_or_late(self):
        synthesis = self.synthesize(WATER_SUPPLY, "--watch")
        sound = Hysteresis()
        due = sound.start + sound.rising + sound.period
        stuck = self.close_loop(synthesis, "--set", f"high_sticks_at={due - 10}")
        (time, port), = faults_in(stuck)
        self.assertEqual(port, "controller.tank_high_missing")
        self.assertTrue(due < time < due + (HEIGHT - sound.high) / RISE, "before it overflows")
        self.assertEqual(stuck.results["controller.faults"], 1)
        for supply, fault in ((0.13, "early"), (0.085, "late")):
            run = self.close_loop(synthesis, "--set", f"supply={supply}", "--until", 50)
            arrival = sound.start + PIPE_DELAY + (sound.high - sound.least) / (supply - FALL)
            self.assert_events(run.events(f"controller.tank_high_{fault}"), [(arrival, 1)])
            self.assertEqual(run.results["controller.faults"], len(faults_in(run)))

    @unittest.skipUnless(shutil.which("dot"), "Graphviz is absent")
    def test_graphviz_reads_the_diagrams(self):
        folder = self.synthesize(WATER_SUPPLY).folder
        for name in DIAGRAMS:
            drawn = subprocess.run(["dot", "-Tcanon", folder / name], capture_output=True,
                                   text=True, timeout=60)
            self.assertEqual((drawn.returncode, drawn.stderr), (0, ""), name)
            self.assertIn("->", drawn.stdout)


def pouring_time(dose):
    return math.log((dose + 0.1) / 0.1) / 0.2


def filling_time(dose, feed):
    return math.log(1.5 / (1.5 - dose)) / feed


class Mixer(SynthesisTest):
    def test_it_serves_again_and_again_and_spoils_nothing(self):
        syrup = filling_time(0.3, 0.05) + pouring_time(0.3)
        water = filling_time(0.8, 0.1) + pouring_time(0.8)
        slowest_round = syrup + water + 5  # with one thing at a time
        for options in ((), ("--watch",)):
            run = self.close_loop(self.synthesize(MIXER, *options))
            served = [0] + [time for time, _ in run.events("bowl.served")] + [300]
            for before, after in zip(served, served[1:]):
                self.assertLess(after - before, slowest_round + 1e-2)
            self.assertLess(max(mode for _, mode in run.samples("bowl.mode")), 4)  # spoilt
            for tank, dose in (("syrup", 0.3), ("water", 0.8)):
                self.assertLess(max(level for _, level in run.samples(f"{tank}.level")), 1)
                poured = [time for time, _ in run.events(f"{tank}.poured")]
                self.assertGreater(poured[0], pouring_time(dose))
            self.assertEqual(faults_in(run), [])


ROOM = """\
hywarp: 1
until: 100
components:
  valve: {type: hold}
  room:
    type: automaton
    states: {temp: 20}
    signal_inputs: [heat]
    flow: {temp: -0.1 * (temp - 10) + 2 * heat}
  limit: {type: threshold, count: 4, level: "if(index < 2, 15 + 3 * index, 16 + 3 * index)"}
couplings: [valve.out -> room.heat, "room.temp -> limit[*].in"]
objectives:
  commands: {valve.value: [0, 1]}
  sensors: ["limit[1].falling", "limit[2].rising"]
  forbidden_states: ["limit[0].below", "limit[3].above"]
  keep_visiting: ["limit[1].below", "limit[2].above"]
"""


class PlantWithSignals(SynthesisTest):
    def test_a_room_swings_between_its_two_thresholds(self):
        run = self.close_loop(self.synthesize(self.write("room.yaml", ROOM), "--until", 12))
        first = 10 * math.log(10 / 8)  # from 20 to 18, on the way to 10
        swing = 10 * math.log(12 / 8)  # between 18 and 22, on the way to 30 or to 10
        self.assert_events(run.events("controller.valve_value"),
                           [(first, 1), (first + swing, 0), (first + 2 * swing, 1)])

    def test_a_measured_value_is_recognised_after_a_finite_part_has_passed_it_on(self):
        relayed = ROOM.replace("couplings: [", """\
  relay: {type: automaton, count: 2, inputs: in, outputs: out,
          transitions: {input: in, emit: {out: value}}}
couplings: ["limit[1].falling -> relay[0].in", "limit[2].rising -> relay[0].in",
            "relay[0].out -> relay[1].in", """).replace(
            'sensors: ["limit[1].falling", "limit[2].rising"]', 'sensors: ["relay[1].out"]')
        run = self.close_loop(self.synthesize(self.write("room.yaml", relayed)))
        first, swing = 10 * math.log(10 / 8), 10 * math.log(12 / 8)
        self.assert_events(run.events("controller.valve_value"),
                           [(first + turn * swing, 1 - turn % 2) for turn in range(25)])


KITCHEN = """\
hywarp: 1
until: 10
parameters: {most: 3}
components:
  room:
    type: coupled
    components:
      clock:
        type: automaton
        count: 2
        variables: {count: 0}
        inputs: [reset]
        outputs: [tick]
        modes:
          running:
            transitions:
              - {after: "if(index == 1, 3, inf)", if: count < most, emit: {tick: count + 1},
                 set: {count: count + 1}, goto: running}
              - {input: reset, if: count == 2, set: {count: 0}, goto: running}
objectives:
  commands: ["room.clock[1].reset"]
  sensors: ["room.clock[1].tick"]
  forbidden_states: [{"room.clock[1].count": most}]
"""


class FinitePlant(SynthesisTest):
    def test_it_needs_no_sampling(self):
        synthesis = self.synthesize(self.toaster())
        self.assertNotIn("ampl", synthesis.stdout)
        run = self.close_loop(synthesis)
        self.assertEqual(run.events("toaster.done"), [(3, 1), (6, 1), (9, 1)])
        self.assertEqual(run.events("controller.toaster_eject"), [(3, 1), (6, 1), (9, 1)])

    def test_elements_parts_and_variables_can_be_named(self):
        plant = self.write("kitchen.yaml", KITCHEN)
        run = self.close_loop(self.synthesize(plant))
        self.assertEqual(run.events("room.clock[1].tick"), [(3, 1), (6, 2), (9, 1)])
        self.assertEqual(run.events("controller.room_clock_1_reset"), [(6, 1)])

    def test_a_given_path_is_followed(self):
        aim = "keep_visiting: [toaster.brown, toaster.cold]"
        path = "path: [toaster.cold, toaster.heating, {toaster: brown}]\n  loop_to: 0"
        run = self.close_loop(self.synthesize(self.toaster((aim, path))))
        self.assertEqual(run.events("toaster.done"), [(3, 1), (6, 1), (9, 1)])

    def test_a_silent_step_is_met_by_a_delayed_command(self):
        deaf = self.toaster(("  sensors: [toaster.done]\n", ""),
                            ("objectives:", "record: {events: toaster.done}\nobjectives:"))
        synthesis = self.synthesize(deaf)
        self.assertIn("the plant is strongly controllable", synthesis.stdout)
        run = self.close_loop(synthesis, "--until", 20)
        toasts, ejects = run.events("toaster.done"), run.events("controller.toaster_eject")
        self.assertGreaterEqual(min(len(toasts), len(ejects)), 3)
        for (done, _), (eject, _) in zip(toasts, ejects):
            self.assertTrue(done <= eject < done + 1, (done, eject))

    def test_the_watch_reports_an_answer_that_cannot_come(self):
        alarm = ("    modes:", "    transitions: [{after: glitch, emit: smoke}]\n    modes:")
        plant = self.toaster(alarm, ("{toasting: 3}", "{toasting: 3, glitch: inf}"),
                             ("[toaster.done]", "[toaster.done, toaster.smoke]"),
                             ("[done]", "[done, smoke]"))
        run = self.close_loop(self.synthesize(plant, "--watch"), "--set", "glitch=2", "--until", 4)
        self.assertEqual(faults_in(run), [(2, "controller.toaster_smoke_unexpected")])


if __name__ == "__main__":
    unittest.main()
