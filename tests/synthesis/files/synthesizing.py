"""Runs `hywarp synthesize` for the end-to-end tests."""

import tempfile
from pathlib import Path

from command import SOURCE, CommandTest, Run, hywarp

WATER_SUPPLY = SOURCE / "examples/water-supply.yaml"
MIXER = SOURCE / "examples/mixer.yaml"
DIAGRAMS = {"plant.dot", "path.dot", "controller.dot"}
ALL_FILES = DIAGRAMS | {"controller.yaml", "closed-loop.yaml"}

# A finite plant. The toast is done 3 after the start, and burns unless it is taken out within 1.
TOASTER = """\
hywarp: 1
until: 10
parameters: {toasting: 3}
components:
  toaster:
    type: automaton
    inputs: [start, eject]
    outputs: [done]
    modes:
      cold: {transitions: [{input: start, goto: heating}]}
      heating: {transitions: [{after: toasting, emit: done, goto: brown}]}
      brown: {transitions: [{input: eject, goto: cold}, {after: 1, goto: burnt}]}
      burnt: {}
objectives:
  commands: [toaster.start, toaster.eject]
  sensors: [toaster.done]
  forbidden_states: [toaster.burnt]
  keep_visiting: [toaster.brown, toaster.cold]
"""


class SynthesisTest(CommandTest):
    def synthesize(self, plant, *options, folder=None, ranks=1, status=0):
        folder = folder or Path(tempfile.mkdtemp(dir=self.scratch))
        done = Run(hywarp("synthesize", plant, "--out", folder, *options, ranks=ranks), folder)
        self.assertEqual(done.status, status, done.stderr)
        return done

    def close_loop(self, synthesis, *options):
        return self.run_model(synthesis.folder / "closed-loop.yaml", *options)

    def toaster(self, *changes, name="toaster.yaml"):
        text = TOASTER
        for old, new in changes:
            self.assertIn(old, text)
            text = text.replace(old, new)
        return self.write(name, text)

    def assert_events(self, found, expected):
        self.assertEqual([value for _, value in found], [value for _, value in expected])
        for (time, _), (expected_time, _) in zip(found, expected):
            self.assertAlmostEqual(time, expected_time, delta=1e-3)


def files_in(folder):
    return {file.name for file in folder.iterdir()}


def faults_in(run):
    endings = ("_early", "_late", "_missing", "_unexpected")
    return [(time, port) for time, port, _ in run.rows("events.csv") if port.endswith(endings)]
