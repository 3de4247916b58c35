"""Rollbacks that are known by construction. The types are in cascade.c.

`head` goes at time 10, and its message passes through `middle` to two leaves. When all have made
their ticks, news for time 2 reaches `head`."""

import unittest

from traces import PLUGIN, StatisticsTest, rollbacks_of

MODEL = PLUGIN + """
until: 100
components:
  source: {source}
  head: {{type: relay, start: 10, ticks: 3, listens: {listens}}}
  middle: {{type: relay, ticks: 1}}
  spacer: {{type: relay}}
  left: {{type: leaf, ticks: 8, knocks: on, gate: gate}}
  right: {{type: leaf, ticks: 2, knocks: on, gate: gate}}
couplings:
  - source.out -> head.news after 1
  - head.out -> middle.go after 10
  - middle.out -> left.go after 10
  - middle.out -> right.go after 20
"""
GATED = "{type: relay, start: 1, says: 1, awaits: 2, gate: gate}"
ON_ONE_RANK = ("--sync", "optimistic", "--estimator", "fixed", "--sampling-interval", 64)
COLUMNS = ("culprit", "from_time", "to_time", "depth", "messages")
CASCADE = {"head": ("source", 13, 2, 4, 4), "middle": ("head", 21, 20, 2, 3),
           "left": ("middle", 38, 30, 9, 8), "right": ("middle", 42, 40, 3, 2)}
TICKS, HAND_OVERS = 3 + 1 + 8 + 2, 3


class Cascades(StatisticsTest):
    def trace(self, source, listens, *options, ranks=1):
        model = self.write("model.yaml", MODEL.format(source=source, listens=listens))
        run = self.run_model(model, "--trace", "--window", "unbounded", *options, ranks=ranks)
        (self.scratch / "gate").unlink()
        self.assert_consistent(run)
        rows = rollbacks_of(run)
        by_victim = {row["victim"]: row for row in rows}
        self.assertEqual(len(by_victim), len(rows))
        return run.stats, by_victim

    def across_ranks(self, cancellation, listens="on"):
        return self.trace(GATED, listens, "--partition", "round-robin", "--cancellation",
                          cancellation, ranks=3)

    def assert_whole_cascade(self, stats, rows, cause):
        self.assertEqual({victim: tuple(row[column] for column in COLUMNS)
                          for victim, row in rows.items()}, CASCADE)
        head = rows.pop("head")
        self.assertEqual(head["cause"], cause)
        for row in rows.values():
            parent = head if row["victim"] == "middle" else rows["middle"]
            self.assertEqual((row["cause"], row["parent"], row["root"]),
                             ("anti-message", parent["id"], head["id"]))
        self.assertEqual(stats["events_committed"], 1 + 5 + 2 + 9 + 3)
        self.assertEqual(stats["events_rolled_back"], 18)
        self.assertEqual(stats["rollback_depths"], [0, 0, 2, 1, 1] + [0] * 11)
        self.assertEqual((stats["mean_rollback_depth"], stats["max_rollback_depth"]), (4.5, 9))

    def assert_ranks(self, rows):
        self.assertEqual({name: (row["culprit_rank"], row["rank"]) for name, row in rows.items()},
                         {"head": (0, 1), "middle": (1, 2), "left": (2, 1), "right": (2, 2)})

    def test_a_straggler_starts_a_cascade_across_ranks(self):
        stats, rows = self.across_ranks("aggressive")
        self.assert_ranks(rows)
        self.assert_whole_cascade(stats, rows, "straggler")
        self.assertEqual((stats["anti_messages"], stats["anti_messages_spared"]),
                         (TICKS + HAND_OVERS, 0))
        self.assertEqual([rank["events_rolled_back"] for rank in stats["per_rank"]], [0, 13, 5])
        self.assertEqual([tuple(pair.values()) for pair in stats["who_rolls_back_whom"]],
                         [("relay", "leaf", 2, 12), ("relay", "relay", 2, 6)])

    def test_a_lazy_cascade_has_the_same_parents(self):
        stats, rows = self.across_ranks("lazy")
        self.assert_ranks(rows)
        self.assert_whole_cascade(stats, rows, "straggler")
        self.assertEqual(stats["anti_messages"] + stats["anti_messages_spared"], TICKS + HAND_OVERS)

    def test_news_that_changes_nothing_cascades_only_if_aggressive(self):
        stats, rows = self.across_ranks("lazy", listens="off")
        self.assertEqual(list(rows), ["head"])
        self.assertEqual((stats["anti_messages"], stats["anti_messages_spared"]), (0, 4))
        self.assert_whole_cascade(*self.across_ranks("aggressive", listens="off"), "straggler")

    def test_an_early_state_event_starts_a_cascade_on_one_rank(self):
        for cancellation, spared in (("aggressive", 0), ("lazy", TICKS)):
            with self.subTest(cancellation=cancellation):
                stats, rows = self.trace("{type: tank}", "on", *ON_ONE_RANK, "--cancellation",
                                         cancellation)
                rows["head"]["to_time"] = round(rows["head"]["to_time"], 9)
                self.assert_whole_cascade(stats, rows, "early state event")
                self.assertEqual((stats["anti_messages"], stats["anti_messages_spared"]),
                                 (TICKS + HAND_OVERS - spared, spared))
                self.assertEqual(stats["early_state_events"], 1)
                self.assertAlmostEqual(stats["max_estimate_error"], 64 - 1)
                self.assertEqual({entry["type"]: (entry["components"], entry["events_rolled_back"])
                                  for entry in stats["per_type"]},
                                 {"tank": (1, 0), "relay": (3, 6), "leaf": (2, 12)})

    def test_events_beyond_a_stop_are_undone_without_a_rollback(self):
        model = self.write("model.yaml", MODEL.format(source="{type: stopper}", listens="on"))
        run = self.run_model(model, "--trace", "--window", "unbounded", *ON_ONE_RANK)
        self.assert_consistent(run, ends_early=True)
        counts = [run.stats[key] for key in ("events_committed", "events_rolled_back", "rollbacks")]
        self.assertEqual(counts, [1, 18, 0])


if __name__ == "__main__":
    unittest.main()
