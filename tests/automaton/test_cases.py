"""Runs each model in cases/ and neighbours/ against the answer that its comments state.

    # expect times PORT T...     exactly these events, each within 1e-6
    # expect values PORT V...    exactly these values, in this order
    # expect count PORT N        this many events
    # expect result NAME V       this entry of results.json, within 1e-6
    # expect exit N WORD...      this exit status, with these words in the message
"""

import unittest
from pathlib import Path

from command import SANITIZED, CommandTest

# Starting MPI takes longer than any of these models, so the neighbours get one rank count,
# as do all under the sanitizers, where the other counts would run the same code again.
RANKS = {"cases": (2,) if SANITIZED else (1, 2, 3), "neighbours": (2,)}
CASES = sorted(Path(__file__).parent.glob("*/*.yaml"))
TOLERANCE = 1e-6


def expectations(path):
    lines = path.read_text(encoding="utf-8").splitlines()
    return [line.split()[2:] for line in lines if line.startswith("# expect ")]


class CaseTest(CommandTest):
    def assert_close(self, found, words):
        self.assertEqual(len(found), len(words), found[:20])
        for number, word in zip(found, words):
            self.assertAlmostEqual(number, float(word), delta=TOLERANCE)

    def expect_times(self, run, port, *times):
        self.assert_close([time for time, _ in run.events(port)], times)

    def expect_values(self, run, port, *values):
        self.assertEqual([value for _, value in run.events(port)], list(map(float, values)))

    def expect_count(self, run, port, count):
        self.assertEqual(len(run.events(port)), int(count))

    def expect_result(self, run, name, value):
        self.assert_close([run.results[name]], [value])

    def expect_exit(self, run, status, *words):
        self.assertEqual(run.status, int(status))
        for word in words:
            self.assertIn(word, run.stderr)

    def check_case(self, path):
        expected = expectations(path)
        self.assertTrue(expected, "the case states no answer")
        status = next((int(words[1]) for words in expected if words[0] == "exit"), 0)
        run, _ = self.assert_one_answer(path, ranks=RANKS[path.parent.name], status=status)
        for kind, *words in expected:
            with self.subTest(expect=f"{kind} {words[0]}"):
                getattr(self, f"expect_{kind}")(run, *words)


for case in CASES:
    setattr(CaseTest, "test_" + case.stem.replace("-", "_"),
            lambda self, path=case: self.check_case(path))

if __name__ == "__main__":
    unittest.main()
