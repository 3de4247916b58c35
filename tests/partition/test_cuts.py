"""The graph partition on models whose best cut is known, and the choice of the default."""

import itertools
import json
import unittest
from collections import Counter

from command import SOURCE
from surveys import TYPES, PartitionTest, model_of, ring

PHOLD = SOURCE / "benchmarks/phold.yaml"


class KnownCuts(PartitionTest):
    def assert_cut(self, count, edges, ranks, best):
        model = self.write("m.yaml", model_of(count, edges))
        owners = self.owners(model, ranks, "graph")
        self.assertEqual(sum(owners[f"n{a}"] != owners[f"n{b}"] for a, b in edges), best)
        self.assertEqual(Counter(owners.values()), dict.fromkeys(range(ranks), count // ranks))
        self.assertEqual(self.survey(model, "--ranks", ranks)["graph"].cut, best)

    def test_a_ring_is_cut_once_for_each_rank(self):
        for ranks in (2, 3, 5):
            with self.subTest(ranks):
                self.assert_cut(60, ring(60), ranks, ranks)

    def test_cliques_are_cut_at_their_bridges(self):
        inner = [pair for first in range(0, 24, 6)
                 for pair in itertools.permutations(range(first, first + 6), 2)]
        self.assert_cut(24, inner + [(0, 7), (6, 13), (12, 19), (18, 1)], 4, 4)

    def test_a_torus_is_cut_across_its_short_side(self):
        edges = [(v, (v + 4) % 64) for v in range(64)]
        edges += [(v, v - v % 4 + (v + 1) % 4) for v in range(64)]
        self.assert_cut(64, edges, 2, 8)

    def test_separate_rings_are_not_cut(self):
        self.assert_cut(40, [(a + first, b + first) for first in range(0, 40, 10)
                             for a, b in ring(10)], 4, 0)

    def test_repeats_add_up_and_loops_do_not_count(self):
        weak = [(2, 3), (8, 9)]
        strong = [edge for edge in ring(12) if edge not in weak]
        self.assert_cut(12, weak + 3 * strong + [(v, v) for v in range(12)], 2, 2)

    def test_one_rank_takes_all(self):
        self.assert_cut(6, ring(6), 1, 0)

    def test_a_delay_is_the_better_place_to_cut(self):
        lines = "".join(f"  - n[{a}].out -> n[{b}].in after {0.5 if a % 6 == 2 else 0}\n"
                        for a, b in ring(12))
        model = self.write("m.yaml", TYPES + "components: {n: {type: node, count: 12}}\n"
                           "couplings:\n" + lines)
        rows = self.survey(model, "--ranks", 2)
        self.assertEqual((rows["block"].least_delay, rows["graph"].least_delay), ("0", "0.5"))

    def test_a_hub_heavier_than_a_share_has_a_rank_almost_to_itself(self):
        model = self.write("m.yaml", "hywarp: 1\nuntil: 1\ncomponents:\n"
                           "  leaf: {type: packer, size: 2, count: 700}\n"
                           "  hub: {type: packer, size: 2}\n"
                           "couplings: ['leaf[*].packed -> hub.item']\n")
        owners = self.owners(model, 8, "graph")
        sizes = Counter(owners.values())
        self.assertLessEqual(sizes.pop(owners["hub"]), 1 + 3)
        self.assertLessEqual(max(sizes.values()), 103)


class WithoutCouplings(PartitionTest):
    def test_phold_gets_its_blocks(self):
        self.assertEqual(self.owners(PHOLD, 4, "graph"),
                         {f"phold[{i}]": i // 256 for i in range(1024)})

    def test_each_array_is_shared_out(self):
        model = self.write("m.yaml", TYPES + "components:\n  a: {type: phold, count: 30}\n"
                           "  b: {type: node, count: 60}\n")
        self.assertEqual(self.owners(model, 3, "graph"),
                         {**{f"a[{i}]": i // 10 for i in range(30)},
                          **{f"b[{i}]": i // 20 for i in range(60)}})

    def test_the_parts_of_a_composite_stay_together(self):
        model = self.write("m.yaml", TYPES + "  cell: {components: {a: {type: phold, count: 5}, "
                           "b: {type: node}}}\ncomponents: {cell: {type: cell, count: 6}}\n")
        owners = self.owners(model, 3, "graph")
        self.assertEqual(len({(name.split(".")[0], rank) for name, rank in owners.items()}), 6)
        self.assertEqual(Counter(owners.values()), {0: 12, 1: 12, 2: 12})


class Check(PartitionTest):
    def test_it_compares_the_methods(self):
        model = SOURCE / "examples/thermostats.yaml"
        rows = self.survey(model, "--ranks", 4)
        self.assertEqual({method: row.cut for method, row in rows.items()},
                         {"block": 4, "round-robin": 8, "graph": 4})
        self.assertEqual(rows, self.survey(model, ranks=4))
        self.assertEqual(self.survey(model), {})
        self.assertEqual(self.survey(model, "--ranks", 5, "--partition", "block"),
                         {"block": (2 / (8 / 5), 5, "0.25", 0, False)})

    def test_there_may_be_more_ranks_than_components(self):
        rows = self.survey(PHOLD, "--ranks", 10000)
        self.assertEqual([(row.balance, row.idle) for row in rows.values()],
                         3 * [(round(10000 / 1024, 2), 10000 - 1024)])

    def test_a_bad_count_is_refused(self):
        for count in ("0", "2.5", "many", "1e12"):
            self.assert_refused("ranks cannot be", "check", PHOLD, "--ranks", count)

    def default(self, model):
        (method,) = [name for name, row in self.survey(model, "--ranks", 2).items()
                     if row.is_default]
        return method

    def test_the_default_leaves_blocks_only_for_a_clear_gain(self):
        self.assertEqual(self.default(PHOLD), "block")
        self.assertEqual(self.default(SOURCE / "examples/thermostats.yaml"), "block")
        self.assertEqual(self.default(SOURCE / "benchmarks/machining-ring.yaml"), "graph")
        self.assertEqual(self.default(self.write("m.yaml", model_of(60, ring(60)))), "graph")

    def test_the_default_does_not_trust_two_arrays_to_be_equally_busy(self):
        model = self.write("m.yaml", TYPES + "components:\n  a: {type: node, count: 16}\n"
                           "  b: {type: node, count: 16}\ncouplings:\n" + "".join(
                               f"  - {n}[i].out -> {n}[(i + 1) % 16].in after 1\n" for n in "ab"))
        self.assertEqual(self.survey(model, "--ranks", 2)["graph"].cut, 0)
        self.assertEqual(self.default(model), "block")


def entry(name, components, seconds, events=100, undone=0):
    return {"type": name, "components": components, "executing_seconds": seconds,
            "events_committed": events, "events_rolled_back": undone}


class Weights(PartitionTest):
    def setUp(self):
        super().setUp()
        self.model = self.write("m.yaml", TYPES + "components:\n  a: {type: node}\n"
                                "  b: {type: phold, count: 9}\n")

    def options(self, *entries):
        self.write("stats.json", json.dumps({"per_type": entries}))
        return "--weights", self.scratch

    def companions(self, *entries):
        """How many of b share the rank of a."""
        owners = self.owners(self.model, 2, "graph", *self.options(*entries))
        return list(owners.values()).count(owners["a"]) - 1

    def test_times_are_balanced(self):
        self.assertEqual(self.companions(entry("node", 1, 1), entry("phold", 9, 9)), 4)
        self.assertEqual(self.companions(entry("node", 1, 5), entry("phold", 9, 9)), 2)
        self.assertEqual(self.companions(entry("node", 1, 1e9), entry("phold", 9, 9)), 0)

    def test_the_earlier_run_may_have_had_other_counts_and_types(self):
        self.assertEqual(self.companions(entry("node", 3, 15), entry("phold", 90, 90),
                                         entry("sink", 1, 50)), 2)

    def test_undone_work_is_left_out(self):
        self.assertEqual(self.companions(entry("node", 1, 5, undone=400), entry("phold", 9, 9)), 4)

    def test_events_stand_in_for_a_time_that_was_not_sampled(self):
        self.assertEqual(self.companions(entry("node", 1, 0, 500), entry("phold", 9, 9, 900)), 2)

    def test_the_balance_is_that_of_the_times(self):
        options = self.options(entry("node", 1, 11), entry("phold", 9, 9))
        rows = self.survey(self.model, "--ranks", 2, *options)
        self.assertEqual((rows["block"].balance, rows["graph"].balance), (1.6, 1.1))
        self.assertTrue(rows["graph"].is_default)

    def test_statistics_that_do_not_fit_are_refused(self):
        node = entry("node", 1, 1)
        for entries, words in [([node], "nothing of the type 'phold'"),
                               ([node, node], "two entries for 'node'"),
                               ([entry("node", 1, -1)], "out of range for the type 'node'"),
                               ([entry("node", 0, 1)], "out of range"),
                               ([entry("node", 1, "1")], "out of range"),
                               ([entry("node", 1, 0, 0), entry("phold", 9, 0, 0)], "no events"),
                               ([7], "has no type")]:
            with self.subTest(words):
                self.assert_refused(f"stats.json: .*{words}", "check", self.model,
                                    *self.options(*entries))
        for text, words in [('{\n"per_type": [', "stats.json:2: this is not JSON"),
                            ("[]", "no list per_type")]:
            self.assert_refused(words, "check", self.model, "--weights",
                                self.write("stats.json", text))
        self.assert_refused("absent/stats.json", "check", self.model, "--weights",
                            self.scratch / "absent")


if __name__ == "__main__":
    unittest.main()
