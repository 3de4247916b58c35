"""Plants whose class depends on whether time passes, on a wait, or on a delay that is drawn."""

import math
import re
import unittest

from synthesizing import BOILER, SynthesisTest, faults_in

# Once it is started, the two pass a message to and fro.
RALLY = """\
hywarp: 1
until: 5
parameters: {flight: 0}
components:
  left:
    type: automaton
    inputs: [serve, ball]
    outputs: [hit]
    modes:
      idle: {transitions: {input: serve, emit: hit, goto: playing}}
      playing: {transitions: {input: ball, emit: hit}}
  right: {type: automaton, inputs: ball, outputs: hit, transitions: {input: ball, emit: hit}}
couplings: [left.hit -> right.ball after flight, right.hit -> left.ball]
objectives: {commands: [left.serve], keep_visiting: [left.playing]}
"""

# The press is open from 10 to 10.25 after the bell, and a load takes 3 to get there.
PRESS = """\
hywarp: 1
until: 30
components:
  press:
    type: automaton
    inputs: [load]
    outputs: [bell]
    modes:
      shut: {transitions: [{after: 10, goto: open}, {input: load, goto: jammed}]}
      open: {transitions: [{after: 0.25, goto: jammed}, {input: load, emit: bell, goto: shut}]}
      jammed: {}
  feeder: {type: automaton, inputs: go, outputs: out, transitions: {input: go, emit: out}}
couplings: [feeder.out -> press.load after 3]
objectives: {commands: [feeder.go], sensors: [press.bell], forbidden_states: [press.jammed]}
"""

WATCHDOG = """\
hywarp: 1
until: 30
components:
  dog:
    type: automaton
    inputs: [feed]
    modes:
      calm: {transitions: [{after: 0.0001}, {after: 3, goto: barking}, {input: feed, goto: calm}]}
      barking: {}
objectives: {commands: [dog.feed], forbidden_states: [dog.barking]}
"""

MACHINE = """\
hywarp: 1
until: 2000
parameters: {patience: 4}
components:
  machine:
    type: automaton
    inputs: [start, repair]
    outputs: [done, broke]
    modes:
      idle: {transitions: {input: start, goto: working}}
      working:
        transitions:
          - {after: "uniform(2, 3)", emit: done, goto: idle}
          - {after: exponential(10), emit: broke, goto: down}
          - {after: patience, goto: overheated}
      down: {transitions: {input: repair, goto: mending}}
      mending: {transitions: {after: 1 + exponential(2), emit: done, goto: idle}}
      overheated: {}
objectives:
  commands: [machine.start, machine.repair]
  sensors: [machine.done, machine.broke]
  forbidden_states: [machine.overheated]
  keep_visiting: [machine.working, machine.idle]
"""


class TimePasses(SynthesisTest):
    def test_a_loop_without_delay_is_no_success(self):
        plant = self.variant(RALLY)
        self.assertIn("all in one instant: time stops", self.synthesize(plant, status=1).stderr)
        self.assertIn("very strongly", self.synthesize(plant, "--set", "flight=1").stdout)

    def test_such_a_loop_may_be_avoided(self):
        plant = self.variant(RALLY, ("left.playing", "left.idle"))
        self.assertIn("wait_1: rest", self.synthesize(plant).stdout)

    def test_a_thermostat_needs_no_wait(self):
        synthesis = self.synthesize(self.variant(BOILER))
        self.assertIn("very strongly controllable\nController: 4 states", synthesis.stdout)
        cooling = heating = 20 * math.log(55 / 45)
        first = 20 * math.log(50 / 45)
        self.assert_events(self.close_loop(synthesis).events("controller.burner_value")[:3],
                           [(first, 1), (first + heating, 0), (first + heating + cooling, 1)])


class Waits(SynthesisTest):
    def test_a_wait_may_be_a_window_less_a_delay(self):
        synthesis = self.synthesize(self.variant(PRESS))
        self.assertIn("is strongly controllable", synthesis.stdout)
        bells = [time for time, _ in self.close_loop(synthesis).events("press.bell")]
        self.assertEqual(len(bells), 2)
        self.assertTrue(10 <= bells[0] <= 10.25 and 10 <= bells[1] - bells[0] <= 10.25, bells)

    def test_a_minute_wait_is_not_preferred(self):
        # It must be fed within 3. Its other timer offers a very short wait.
        stdout = self.synthesize(self.variant(WATCHDOG)).stdout
        self.assertTrue(1 < float(re.search(r"dog.feed = 1 after (\S+)", stdout)[1]) < 3, stdout)

    def test_a_part_that_nothing_concerns_costs_nothing(self):
        clock = "components:\n  clock: {type: schedule, times: [1, 4], period: 7.001}\n"
        counts = [self.synthesize(plant).stdout.split("\n")[0].split(", ")[1]
                  for plant in (self.toaster(), self.toaster(("components:\n", clock), name="b"))]
        self.assertEqual(counts, ["4 global states"] * 2)


class Draws(SynthesisTest):
    def test_a_machine_that_breaks_down_is_kept_going(self):
        synthesis = self.synthesize(self.variant(MACHINE), "--watch", "--set", "patience=3")
        self.assertIn("very strongly", synthesis.stdout)
        self.assertIn("hear machine.done = 1 after 2 to 3", synthesis.stdout)
        self.assertIn("hear machine.broke = 1 after 0 to 3", synthesis.stdout)
        self.assertIn("hear machine.done = 1 after 1 or more", synthesis.stdout)
        run = self.close_loop(synthesis)
        self.assertEqual(faults_in(run), [])
        self.assertGreater(run.events("controller.machine_repair")[-1][0], 1800)

    def test_the_whole_window_counts_however_unlikely(self):
        failed = self.synthesize(self.variant(MACHINE), "--set", "patience=2.999", status=1)
        self.assertIn("machine.overheated is forbidden", failed.stderr)

    def test_what_may_happen_need_not(self):
        plant = self.variant(MACHINE, ("machine.idle]", "machine.down]"))
        self.assertIn("never come to machine.down", self.synthesize(plant, status=1).stderr)


if __name__ == "__main__":
    unittest.main()
