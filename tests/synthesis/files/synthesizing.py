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

# It tends to 20 without the burner and to 120 with it. The relay passes on the band's 65 and 75.
BOILER = """\
hywarp: 1
until: 300
components:
  burner: {type: hold}
  water: {type: automaton, states: {T: 70}, signal_inputs: [u], flow: {T: -0.05*(T-20)+5*u}}
  band: {type: threshold, level: 70, hysteresis: 10}
  hot: {type: threshold, level: 80}
  cold: {type: threshold, level: 60}
  relay: {type: automaton, inputs: in, outputs: out, transitions: [{input: in, emit: {out: value}}]}
couplings: [burner.out -> water.u, water.T -> band.in, water.T -> hot.in, water.T -> cold.in,
            band.rising -> relay.in, band.falling -> relay.in]
objectives:
  commands: {burner.value: [0, 1]}
  sensors: [relay.out]
  forbidden_states: [hot.above, cold.below]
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
        return self.variant(TOASTER, *changes, name=name)

    def variant(self, text, *changes, name="plant.yaml"):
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
