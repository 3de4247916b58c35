"""Faults in an automaton: one message, with the place in the file and the cause."""

import unittest

from command import CommandTest, hywarp

HEAD = """hywarp: 1
until: 5
parameters: {limit: 2}
components:
  a:
    type: automaton
"""
MARK = "@"  # stands before the character that a message must point at
BALL = "states: {height: 1}\nvariables: {count: 0}\ninputs: [kick]\noutputs: [bounce]\n"


def transition(text):
    return f"{BALL}modes: {{flying: {{transitions: [{text}]}}}}"


class ErrorTest(CommandTest):
    def write_marked(self, body):
        """Returns the model's path, and the marked place as FILE:LINE:COLUMN."""
        text = HEAD + "".join(f"    {line}\n" for line in body.splitlines())
        before = text[:text.index(MARK)].split("\n")
        path = self.write("model.yaml", text.replace(MARK, ""))
        return path, f"{path}:{len(before)}:{len(before[-1]) + 1}"

    def assert_refused(self, *cases):
        for body, cause in cases:
            with self.subTest(body=body[-80:]):
                path, place = self.write_marked(body)
                process = hywarp("check", path)
                self.assertEqual(process.returncode, 2, process.stderr)
                self.assertEqual(len(process.stderr.splitlines()), 1, process.stderr)
                self.assertIn(place + ": ", process.stderr)
                self.assertIn(cause, process.stderr)

    def test_expressions(self):
        self.assert_refused(
            (BALL + "flow: {height: 2 * @hieght}", "did you mean 'height'?"),
            (BALL + 'flow: {height: "max(1, @limt)"}', "did you mean 'limit'?"),
            (BALL + "flow: {height: 1 + @* 2}", "expected a number"),
            (BALL + "flow: {height: @[1]}", "expected a number or an expression"),
            (BALL + "flow: {height: 1 + @exponential(1)}", "not allowed in a flow"),
            (transition("{when: t > @exponential(1)}"), "not allowed in 'when'"),
            ("signals: {y: @exponential(1)}", "not allowed in a signal"),
            (transition("{when: height @= 0}"), "write '=='"),
            (transition("{after: 1, set: {count: 1 + @value}}"), "only in a transition with"))

    def test_unknown_names(self):
        self.assert_refused(
            ("@state: {x: 0}", "did you mean 'states'?"),
            ("modes: {on: {@flows: {}}}", "in mode 'on'; did you mean 'flow'?"),
            (transition("{@wen: t > 1}"), "did you mean 'when'?"),
            (transition("{after: 1, goto: @flyng}"), "unknown mode 'flyng'; did you mean 'flying'"),
            (transition("{after: 1, emit: {@bonce: 1}}"), "did you mean 'bounce'?"),
            (transition("{input: @kik}"), "did you mean 'kick'?"),
            (transition("{after: 1, set: {@cont: 1}}"), "did you mean 'count'?"),
            (BALL + "flow: {@count: 1}", "'count' is a variable, but only a state"),
            ("initial: @on", "unknown mode 'on'; this automaton declares none"),
            ("modes: {on: {signals: {@y: 1}}}", "unknown signal 'y'"))

    def test_clashing_names(self):
        self.assert_refused(
            ("states: {x: 0}\nvariables: {@x: 0}", "both a state and a variable"),
            ("states: {@limit: 0}", "both a parameter and a state"),
            ("variables: {@t: 0}", "both the time and a variable"),
            ("inputs: [u]\nvariables: {@value: 0}", "the number in a message"),
            ("inputs: [u]\nsignal_inputs: [@u]", "both an input and a signal input"),
            ("outputs: [b, c, @b]", "declared twice"),
            ("outputs: [@b.c]", "cannot name an output"),
            ("states: {@pi: 3}", "cannot name a state"))

    def test_shapes(self):
        self.assert_refused(
            ("states: @[x]", "'states' must be a map"),
            ("inputs: @{u: 1}", "'inputs' must be a list"),
            ("transitions: [@fall]", "a transition must be a map"),
            (transition("@{goto: flying}"), "needs one of 'when', 'after' and 'input'"),
            (transition("{when: t > 1, after: @2}"), "both 'when' and 'after'"),
            (transition("{input: @[kick]}"), "the name of one input"),
            ("signal_inputs: {u: @index}", "must be a finite number"))

    def test_definitions_without_a_value(self):
        self.assert_refused(
            ("signals: {w: y, x: @y + 1, y: z, z: x}", "in a circle: x -> y -> z -> x"),
            ("states: {x: @y}\nsignals: {y: 2 * x}", "in a circle: x -> y -> x"),
            ("signal_inputs: {u: 0}\nstates: {x: @u}", "the signal input 'u'"),
            ("signal_inputs: {u: 0}\nsignals: {y: u}\ntransitions: [{after: @y}]",
             "the signal input 'u'"))

    def test_signals_that_grow_too_large(self):
        """Doubling gives 2^(i + 1) - 1 nodes, and each `t - ...` leaves one operand waiting."""
        def chain(pattern, length, too_large):
            lines = [f"  s{i}: {MARK * (i == too_large)}{pattern.format(i - 1)}"
                     for i in range(1, length)]
            return "\n".join(["signals:", "  s0: t", *lines])

        self.assert_refused((chain("s{0} * s{0}", 64, 17), "too large"),
                            (chain("t - s{0}", 300, 201), "too deeply nested"))

    def test_failures_while_running(self):
        for body, cause in [
            (transition("{after: @1 - limit}"), "is -1; it must be a number that is not negative"),
            (transition("{after: @count / count}"), "is nan"),
            (transition("{after: 1, if: @sqrt(-height)}"), "the condition 'sqrt(-height)'"),
            (transition("{after: 1, set: {height: @log(-1)}}"), "a state must be a finite number"),
            ("states: {x: @1 / index}", "is inf"),
        ]:
            with self.subTest(body=body[-80:]):
                path, place = self.write_marked(body)
                message = self.run_model(path, status=1).stderr
                for words in ("a at time", f"({place})", cause):
                    self.assertIn(words, message)


if __name__ == "__main__":
    unittest.main()
