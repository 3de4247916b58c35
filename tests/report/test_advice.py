"""Each rule of advice, on both sides of its threshold."""

import re
import unittest

from command import SOURCE, hywarp
from folders import results, seconds, stats
from page import PageTest

NOTHING = "Nothing stands out"
WASTEFUL = {"efficiency": 0.89}
TRACED = {"rollbacks.csv": "culprit,depth\n"}


def spending(**shares):
    return {"seconds": seconds(executing=20 - sum(shares.values()), **shares)}


def executing(*times):
    return {"per_rank": [{"rank": rank, "seconds": seconds(executing=time)}
                         for rank, time in enumerate(times)]}


# The figures that meet a rule, what it must say, and a change that just misses it.
RULES = [
    ({"efficiency": 0.59}, "59%.*fixed --window.*--sync conservative", {"efficiency": 0.6}),
    ({"efficiency": 0.5, "window": "2"}, "a shorter --window", {"efficiency": 0.6}),
    ({"efficiency": 0.5, "window": "unbounded"}, "--window adaptive", {"rollbacks": 0}),
    ({**WASTEFUL, "early_event_rollbacks": 20}, "20%.*--estimator quadratic.*--sampling-interval",
     {"early_event_rollbacks": 19}),
    ({**WASTEFUL, "early_event_rollbacks": 20, "estimator": "quadratic"},
     "Try a shorter --sampling-interval or --state-events presimulate", {"efficiency": 0.9}),
    ({**WASTEFUL, "secondary_rollbacks": 25}, "25%.*--cancellation lazy",
     {"secondary_rollbacks": 24}),
    ({**WASTEFUL, "cancellation": "lazy", "secondary_rollbacks": 50, "anti_messages": 96,
      "anti_messages_spared": 4}, "4%.*--cancellation aggressive", {"anti_messages": 76}),
    ({"sync": "conservative", **spending(waiting=5, gvt=5)}, "50%.*--sync optimistic",
     spending(waiting=4, gvt=5)),
    (executing(5, 15), r"Rank 1 .* 1\.5 times.*--partition graph.*--weights", executing(6, 14)),
    ({"components": 1, **executing(20, 0)}, "2 ranks for 1 component", {"components": 2}),
    (spending(waiting=10), r"50%.*Try fewer ranks\.", spending(waiting=9)),
    ({"window": "0.5", **spending(waiting=10)}, "a longer --window", spending(waiting=9)),
    ({"partition": "graph", **spending(communicating=8)}, "40%.*--partition block",
     spending(communicating=7)),
    (spending(communicating=8), "40%.*--partition graph", spending(communicating=7)),
    (spending(gvt=5), "25%.*a larger --gvt-period", spending(gvt=4)),
    ({"gvt": "barrier", **spending(gvt=5)}, "--gvt async", spending(gvt=4)),
    ({"events_replayed": 4750}, "4,750.*50%.*--state-saving", {"events_replayed": 4749}),
    (spending(writing=6), "30%.*record", spending(writing=5)),
    ({"ranks": 1, "sync": "sequential", "run_seconds": 2}, "mpirun -n 2", {"run_seconds": 1.9}),
    ({"ranks": 1, **executing(10), **spending(waiting=10)}, "mpirun -n 2", spending(waiting=11)),
]


class Advice(PageTest):
    def advice(self, figures, *files):
        self.show(self.finished(stats(**figures), *files))
        return self.texts("#advice li")

    def test_each_rule_speaks_from_its_threshold_on(self):
        for figures, words, miss in RULES:
            with self.subTest(words):
                (sentence,) = self.advice(figures, TRACED)
                self.assertRegex(sentence, words)
                (sentence,) = self.advice({**figures, **miss}, TRACED)
                self.assertIn(NOTHING, sentence)

    def test_a_trace_is_suggested_only_when_it_would_help(self):
        self.assertIn("--trace", self.advice(WASTEFUL)[0])
        self.assertIn(NOTHING, self.advice({})[0])

    def test_the_timings_of_a_short_run_are_not_judged(self):
        figures = {"run_seconds": 0.49, **spending(writing=10), **executing(0, 10)}
        self.assertEqual(self.advice(figures),
                         ["The run took 490 ms, too little to be worth tuning."])

    def test_a_failed_run_is_not_called_fine(self):
        self.assertEqual(self.advice({}, results({}, error="it broke")), [])

    def test_only_the_four_most_pressing_are_given(self):
        sentences = self.advice({"efficiency": 0.1, "early_event_rollbacks": 50,
                                 "secondary_rollbacks": 50, **spending(gvt=8, writing=8)})
        self.assertEqual([sentence.split()[0] for sentence in sentences],
                         ["Only", "State", "Anti-messages", "Computing"])

    def test_every_flag_and_value_is_one_of_run(self):
        source = (SOURCE / "cli/report/page/sections/advice.js").read_text(encoding="utf-8")
        lines = {line.split()[0]: line for line in hywarp("run", "--help").stdout.splitlines()
                 if line.startswith("  --")}
        named = re.findall(r"`(--[a-z-]+) ?([a-z-]*)", source)
        self.assertGreater(len(named), 10)
        for flag, value in named:
            self.assertIn(value, lines[flag])


if __name__ == "__main__":
    unittest.main()
