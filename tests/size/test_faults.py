"""A rank checks only its own components, yet the fault that is reported is always the same."""

import unittest

from command import CommandTest

# With blocks on three ranks, element i of each array is on rank i.
MODEL = """hywarp: 1
until: 1
parameters: {least: 1, loop: 0}
types:
  echo: {signal_inputs: {u: 0}, signals: {y: u}, outputs: [tick]}
components:
  echo: {type: echo, count: 3}
  other: {type: echo, count: 3}
  tank: {type: filler, count: 3, area: least + 2 - index}
  sink: {type: sink, count: 3}
couplings:
  - other[2].tick -> sink[0].in
  - other[1].tick -> sink[2].in
  - echo[1].y -> echo[1].u where loop
"""


class FaultTest(CommandTest):
    def assert_refused_alike(self, cause: str, *options: str) -> None:
        model = self.write("model.yaml", MODEL)
        for ranks in (1, 3):
            with self.subTest(ranks=ranks):
                run = self.run_model(model, "--partition", "block", *options, ranks=ranks, status=2)
                self.assertIn(cause, run.stderr)

    def test_of_two_wrong_couplings_that_from_the_earlier_component_is_named(self) -> None:
        self.assert_refused_alike("other[1].tick is coupled to sink[2].in")

    def test_a_loop_of_signals_comes_before_couplings(self) -> None:
        self.assert_refused_alike("echo[1].y", "--set", "loop=1")

    def test_a_parameter_comes_before_both(self) -> None:
        self.assert_refused_alike("'area' of 'tank[2]'", "--set", "loop=1", "--set", "least=0")


if __name__ == "__main__":
    unittest.main()
