"""Objectives that name every element of an array."""

import unittest

from synthesizing import SynthesisTest

# Toast i is done 2 + i after the start, and burns unless it is taken out within 1.
TOASTERS = """\
hywarp: 1
until: 30
components:
  toaster:
    type: automaton
    count: 2
    inputs: [start, eject]
    outputs: [done, smoke, click]
    modes:
      cold: {transitions: [{input: start, if: value == 2, emit: click, goto: heating}]}
      heating: {transitions: [{after: 2 + index, emit: done, goto: brown}]}
      brown: {transitions: [{input: eject, goto: cold}, {after: 1, emit: smoke, goto: burnt}]}
      burnt: {}
objectives:
  commands: [{"toaster[*].start": [1, 2]}, "toaster[*].eject"]
  sensors: toaster[*].done
  forbidden_states: ["toaster[*].burnt"]
  forbidden_transitions: {from: "toaster[*].heating", to: {"toaster[*]": cold}}
  keep_visiting: [{"toaster[*]": brown}, "toaster[*].cold"]
"""


class Wildcards(SynthesisTest):
    def test_each_element_is_meant(self):
        run = self.close_loop(self.synthesize(self.write("all.yaml", TOASTERS)))
        for index in range(2):
            # Without `record`, the plant's own outputs stay recorded, and each of them once.
            starts = run.events(f"toaster[{index}].click")
            done = [(time + 2 + index, 1) for time, _ in starts if time + 2 + index <= 30]
            self.assertGreaterEqual(len(done), 3)
            self.assertEqual(run.events(f"toaster[{index}].done"), done)
            self.assertEqual(run.events(f"toaster[{index}].smoke"), [])

    def test_the_last_element_is_not_forgotten(self):
        stuck = TOASTERS.replace('"toaster[*].eject"', '"toaster[0].eject"').replace(
            ', "toaster[*].cold"', "")
        failed = self.synthesize(self.write("stuck.yaml", stuck), status=1)
        self.assertIn("toaster[1].burnt is forbidden", failed.stderr)

    def test_a_wildcard_without_a_meaning_is_refused(self):
        for state, cause in (('"oven[*].burnt"', "'oven' is not an array"),
                             ("toaster.burnt", "'toaster' is an array"),
                             ('{"toaster[*]": cold, "toaster[1]": burnt}', "also named by itself"),
                             ('{"toaster[1]": ["toaster[*]"]}', "not a list")):
            plant = self.write("bad.yaml", TOASTERS.replace('"toaster[*].burnt"', state))
            self.assertRegex(self.synthesize(plant, status=2).stderr, rf"yaml:17:\d+: .*{cause}")


if __name__ == "__main__":
    unittest.main()
