"""A resumed solver goes on from its last anchor, to the bits of one that never stopped."""

import math
import unittest

from command import CommandTest

SPRING = """
hywarp: 1
until: 2000
solver: {rtol: 1e-9, atol: 1e-12}
components:
  spring:
    type: automaton
    states: {x: 1, v: 0}
    flow: {x: v, v: -x}
    transitions: [{when: x >= 2, set: {x: 0}}]
record: {samples: {every: 10, of: [spring.x]}}
"""

# The flow is undefined past the guard, so a straight line bridges the last gap.
TANK = """
hywarp: 1
until: 3
components:
  tank:
    type: automaton
    states: {h: 1}
    outputs: [empty]
    initial: draining
    modes:
      draining:
        flow: {h: -sqrt(h)}
        transitions: [{when: h <= 0, emit: {empty: 1}, goto: dry}]
      dry: {}
record: {events: [tank.empty], samples: {every: 0.5, of: [tank.h]}}
"""


class ResumedSolvers(CommandTest):
    def resumed(self, model, every, *options):
        whole = self.run_model(model, *options)
        first = self.run_model(model, *options, "--checkpoint-every", every)
        rest = self.run_model(model, *options, "--resume", first.folder)
        self.assert_same_files(whole, first)
        self.assert_same_files(whole, rest)
        self.assertEqual(rest.stats["start_time"], first.stats["checkpoints"] * float(every))
        return whole, rest

    def test_a_long_segment_is_not_taken_again_from_its_start(self):
        model = self.write("spring.yaml", SPRING)
        for method in ("rk", "adams", "bdf"):
            with self.subTest(method=method):
                whole, rest = self.resumed(model, 1900, "--set", f"solver.method={method}")
                needed = 0.06 * whole.stats["solver_steps"]
                self.assertLess(rest.stats["solver_steps"], needed + 500)
                self.assertAlmostEqual(rest.samples("spring.x")[-1][1], math.cos(2000), delta=1e-3)

    def test_a_root_that_was_found_ahead_comes_at_its_time(self):
        model = self.write("tank.yaml", TANK)
        event = self.run_model(model).events("tank.empty")[0][0]
        self.assertAlmostEqual(event, 2, delta=1e-3)
        for every in (1.99, event):
            self.resumed(model, repr(every))

    def test_the_last_sample_follows_the_new_end_time(self):
        model = self.write("spring.yaml", SPRING.replace("every: 10", "every: 1 / 3"))
        first = self.run_model(model, "--until", 0.9999999999999998, "--checkpoint-every", 0.9)
        rest = self.run_model(model, "--until", 2, "--resume", first.folder)
        self.assertEqual([time for time, _ in rest.samples("spring.x")],
                         [number * (1 / 3) for number in range(7)])


if __name__ == "__main__":
    unittest.main()
