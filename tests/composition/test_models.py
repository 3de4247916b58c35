"""Hierarchy, signals and select in whole runs."""

import math
import unittest
from pathlib import Path

from command import CommandTest, hywarp

PLANT = Path(__file__).parent / "plant.yaml"

STAGES = """
hywarp: 1
until: 20
types:
  stage:
    parameters: {gain: }
    inputs: [in]
    outputs: [out]
    transitions: [{input: in, emit: {out: gain * value + 1}}]
"""
NESTED = STAGES + """
  line:
    parameters: {gain: 1}
    inputs: [in]
    outputs: [out]
    components: {a: {type: pair, gain: gain}, b: {type: pair, gain: gain + 2}}
    couplings: [in -> a.in after 0.5, a.out -> b.in, b.out -> self.out]
  pair:
    parameters: {gain: }
    inputs: [in]
    outputs: [out]
    components: {s: {type: stage, count: 2, gain: gain + index}}
    couplings:
      - self.in -> s[0].in after 0.25
      - s[0].out -> s[1].in after gain
      - s[1].out -> out
components:
  source: {type: schedule, times: [0, 1], values: [1, 2]}
  line: {type: line}
  sink: {type: stage, gain: 1}
couplings: [source.out -> line.in after 1, line.out -> sink.in after 2]
record: {events: [sink.out, line.out, line.a.out]}
"""
FLAT = STAGES + """
components:
  source: {type: schedule, times: [0, 1], values: [1, 2]}
  s: {type: stage, count: 4, gain: 1 + index}
  sink: {type: stage, gain: 1}
couplings:
  - source.out -> s[0].in after 1.75
  - s[0].out -> s[1].in after 1
  - s[1].out -> s[2].in after 0.25
  - s[2].out -> s[3].in after 3
  - s[3].out -> sink.in after 2
record: {events: [sink.out, "s[3].out", "s[1].out"]}
"""

# The worker answers 2 only if the tick arrives in the very step of its own timer.
CONFLUENT = """
hywarp: 1
components:
  a:
    type: coupled
    outputs: tick
    couplings: b.tick -> tick
    components:
      b:
        type: coupled
        outputs: tick
        couplings: clock.out -> tick
        components: {clock: {type: schedule, times: 1}}
  c:
    type: coupled
    inputs: tick
    couplings: tick -> d.tick
    components:
      d:
        type: coupled
        inputs: tick
        couplings: tick -> worker.tick
        components:
          worker:
            type: automaton
            inputs: [tick]
            outputs: [out]
            initial: waiting
            modes:
              waiting: {transitions: [{after: 1, goto: between}]}
              between:
                transitions:
                  - {after: 0, emit: {out: 1}, goto: done}
                  - {input: tick, emit: {out: 2}, goto: done}
              done: {}
couplings: a.tick -> c.tick
record: {events: c.d.worker.out}
"""

# Both fire at time 1. In classic DEVS the first one's shot cancels the other's.
DUEL = """
hywarp: 1
types:
  gunman:
    inputs: [hit]
    outputs: [shot]
    initial: aiming
    modes:
      aiming: {transitions: [{after: 1, emit: {shot: 1}, goto: done}, {input: hit, goto: done}]}
      done: {}
components:
  duel:
    type: coupled
    components: {man: {type: gunman, count: 2}}
    couplings: ["man[i].shot -> man[1 - i].hit"]
  a: {type: gunman}
  b: {type: gunman}
couplings: [a.shot -> b.hit, b.shot -> a.hit]
record: {events: ["duel.man[*].shot", a.shot, b.shot]}
"""

LOOP = """
hywarp: 1
types:
  gain: {signal_inputs: [u], signals: {y: 2 * u}}
  box:
    signal_inputs: [u]
    signal_outputs: [y]
    components: {inner: {type: gain}}
    couplings: [u -> inner.u, inner.y -> y]
components: {box: {type: box}, outer: {type: gain}}
couplings: [box.y -> outer.u, outer.y -> box.u]
"""

# `level` is both an output and a state, and so a signal.
NAMESAKES = """
hywarp: 1
until: 3
components:
  ramp:
    type: automaton
    states: {level: 0}
    outputs: [level]
    flow: {level: 1}
    transitions: [{after: 1, emit: {level: 7}}]
  memory: {type: hold}
  alarm: {type: threshold, level: 2}
couplings: [ramp.level -> memory.value, ramp.level -> alarm.in]
record: {events: alarm.rising, results: memory.held}
"""


class Hierarchy(CommandTest):
    def test_a_nested_model_equals_its_flat_version(self):
        nested, _ = self.assert_one_answer(self.write("nested.yaml", NESTED), ranks=(2,))
        flat = self.run_model(self.write("flat.yaml", FLAT))
        # 1 becomes 2, 5, 16, 65 and 66; 2 becomes 3, 7, 22, 89 and 90.
        self.assertEqual(nested.events("sink.out"), [(8, 66), (9, 90)])
        self.assertEqual(nested.events("line.a.out"), [(2.75, 5), (3.75, 7)])
        for inside, outside in (("sink", "sink"), ("line", "s[3]"), ("line.a", "s[1]")):
            self.assertEqual(nested.events(inside + ".out"), flat.events(outside + ".out"))

    def test_ports_take_no_step(self):
        model = self.write("confluent.yaml", CONFLUENT)
        for ranks in (1, 2):
            run = self.run_model(model, "--partition", "round-robin", ranks=ranks)
            self.assertEqual(run.events("c.d.worker.out"), [(1, 2)])

    def shooters(self, text, *options):
        run = self.run_model(self.write("duel.yaml", text), *options)
        return {name.removesuffix(".shot") for _, name, _ in run.rows("events.csv")}

    def test_select_lets_the_first_cancel_the_second(self):
        first, second = "duel.man[0]", "duel.man[1]"
        self.assertEqual(self.shooters(DUEL), {first, second, "a", "b"})
        self.assertEqual(self.shooters(DUEL, "--set", "duel.select=man"), {first, "a", "b"})
        self.assertEqual(self.shooters(DUEL, "--set", "duel.select=man[1]"), {second, "a", "b"})
        self.assertEqual(self.shooters(DUEL + "select: [b, a]"), {first, second, "b"})


class Signals(CommandTest):
    def assert_alarms(self, run, gains, starts):
        """A lag x' = (u - x) / tau from `start` reaches 1 when the closed form says."""
        for index, (gain, start) in enumerate(zip(gains, starts)):
            (time, _), = run.events(f"unit[{index}].full")
            tau = 2 * (1 + index)
            self.assertAlmostEqual(time, 1.5 + tau * math.log(
                (gain - start * math.exp(-1.5 / tau)) / (gain - 1)), delta=1e-7)

    def test_signals_pass_through_the_ports_of_an_array_of_coupled_models(self):
        run, _ = self.assert_one_answer(PLANT, ranks=(2,))
        self.assert_alarms(run, (3, 3), (0, 0))

    def test_set_reaches_parts_of_types_and_their_states(self):
        run = self.run_model(PLANT, "--set", "supply.command.values=4",
                             "--set", "types.unit.tank.states.level=size / 4")
        self.assert_alarms(run, (4, 4), (0.25, 0.5))

    def test_check_and_components_describe_the_model(self):
        self.assertIn("6 components, 3 couplings, 7 signal connections",
                      hywarp("check", PLANT).stdout)
        text = " ".join(hywarp("components", PLANT).stdout.split())
        self.assertRegex(text, r"brim: a preset of threshold Parameters: height \(a number; "
                               r"required\) level .*default height")
        self.assertRegex(text, "unit: a tank with an alarm .*Signal inputs: feed")

    def test_the_target_decides_between_an_output_and_a_state_of_one_name(self):
        run = self.run_model(self.write("namesakes.yaml", NAMESAKES))
        self.assertEqual(run.results["memory.held"], 7)
        (time, _), = run.events("alarm.rising")
        self.assertAlmostEqual(time, 2, delta=1e-12)

    def test_an_algebraic_loop_is_refused_by_name(self):
        run = self.run_model(self.write("loop.yaml", LOOP), status=2, ranks=2)
        self.assertEqual(run.stderr.count("algebraic loop"), 1, run.stderr)
        self.assertIn("box.inner.y", run.stderr)
        self.assertIn("outer.y", run.stderr)


if __name__ == "__main__":
    unittest.main()
