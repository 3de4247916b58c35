"""The run of the closed loop with which a synthesis ends."""

import math
import re
import unittest

from synthesizing import ALL_FILES, BOILER, SynthesisTest, files_in

# On paper the band sends 65; in a run it sends a little less, which is then lost.
EXACT_TEST = ("{input: in, emit: {out: value}}",
              "{input: in, if: value >= 75, emit: {out: 1}}, "
              "{input: in, if: value == 65, emit: {out: 0}}")

SWING = """\
components:
  swing: {type: automaton, states: {x: 1, y: 0}, flow: {x: y, y: -x}, transitions: {when: x > 2}}
"""


class Trial(SynthesisTest):
    def test_a_sound_loop_is_reported(self):
        self.assertIn("nothing forbidden happens in the closed loop up to time 10\n",
                      self.synthesize(self.toaster()).stdout)

    def test_a_forbidden_state_fails_and_the_files_stay(self):
        failed = self.synthesize(self.variant(BOILER, EXACT_TEST), status=1)
        time = re.search(r"not safe: .* comes to cold.below at time ([\d.]+)", failed.stderr)
        self.assertAlmostEqual(float(time[1]), 20 * math.log(50 / 40), delta=1e-3)
        self.assertEqual(files_in(failed.folder), ALL_FILES)

    def test_a_forbidden_transition_fails(self):
        step = "forbidden_transitions: [{from: {cold.above: 1, burner.held: 0}, to: cold.below}]"
        plant = self.variant(BOILER, EXACT_TEST,
                             ("forbidden_states: [hot.above, cold.below]", step))
        self.assertIn("goes from {cold.above: 1, burner.held: 0} to cold.below at time 4.46",
                      self.synthesize(plant, status=1).stderr)

    def test_a_run_that_fails_is_a_failure(self):
        spin = "  spin: {type: automaton, modes: {on: {transitions: {after: 0, goto: on}}}}\n"
        failed = self.synthesize(self.toaster(("components:\n", "components:\n" + spin)), status=1)
        self.assertRegex(failed.stderr, "fails in simulation: .*time does not advance")

    def test_an_endless_run_is_cut_short(self):
        endless = ("until: 10\n", "")
        swinging = (("components:\n", SWING), ("toaster.brown, ", ""))
        for changes in ([endless], [endless, *swinging]):
            self.assertIn("met its limit", self.synthesize(self.toaster(*changes)).stdout)


if __name__ == "__main__":
    unittest.main()
