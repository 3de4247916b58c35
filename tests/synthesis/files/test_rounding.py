"""Plants with events that fall together on paper, and that a run's rounding parts."""

import unittest

from synthesizing import SynthesisTest

# Closing the gate when the train is near takes 0.1 + 0.2, and the train takes 0.3.
CROSSING = """\
hywarp: 1
until: 500
parameters: {relaying: 0.1, lowering: 0.2, approach: 0.3}
components:
  train:
    type: automaton
    outputs: [near, passing, gone]
    modes:
      far: {transitions: {after: 10, emit: near, goto: near}}
      near: {transitions: {after: approach, emit: passing, goto: passing}}
      passing: {transitions: {after: 3, emit: gone, goto: far}}
  relay: {type: automaton, inputs: close, outputs: close, transitions: {input: close, emit: close}}
  gate:
    type: automaton
    inputs: [close, open]
    outputs: [shut]
    modes:
      up: {transitions: {input: close, goto: sinking}}
      sinking: {transitions: {after: lowering, emit: {shut: 1}, goto: down}}
      down: {transitions: {input: open, emit: {shut: 0}, goto: up}}
couplings: relay.close -> gate.close after relaying
objectives:
  commands: [relay.close, gate.open]
  sensors: [train.near, train.gone]
  forbidden_states: [{train: passing, gate: up}, {train: passing, gate: sinking}]
  keep_visiting: [{gate: up, train: far}, train.passing]
"""


class Ties(SynthesisTest):
    def test_a_controller_that_needs_no_tie_is_preferred(self):
        synthesis = self.synthesize(self.write("crossing.yaml", CROSSING))
        self.assertEqual(synthesis.stderr, "")
        run = self.close_loop(synthesis)
        gate, trains = run.events("gate.shut"), run.events("train.passing")
        self.assertEqual(len(trains), 37)  # at 10.3, and then every 13.3
        for arrival, _ in trains:
            self.assertEqual([shut for time, shut in gate if time <= arrival][-1:], [1], arrival)

    def test_a_tie_that_is_needed_is_warned_of_unless_it_is_exact(self):
        # The gate may not move before the train is near, and needs all the time that is left.
        plant = self.write("late.yaml", CROSSING.replace(
            "forbidden_states: [", "forbidden_states: [{train: far, gate: sinking}, ").replace(
            "relaying: 0.1, lowering: 0.2", "relaying: 0, lowering: 0.3"))
        self.assertIn("rounding can part them", self.synthesize(plant).stderr)
        self.assertEqual(self.synthesize(plant, "--set", "approach=0.31").stderr, "")
        exact = ("--set", "lowering=0.75", "--set", "approach=0.75")
        self.assertEqual(self.synthesize(plant, *exact).stderr, "")


if __name__ == "__main__":
    unittest.main()
