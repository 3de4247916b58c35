"""Runs under each partition."""

import unittest
from collections import Counter

from command import SOURCE, needs_metis
from surveys import TYPES, PartitionTest, model_of, owners_in, ring

EXAMPLES = SOURCE / "examples"


class Runs(PartitionTest):
    @needs_metis
    def test_every_method_gives_the_sequential_bytes(self):
        model = self.write("m.yaml", model_of(30, ring(30), delay=0) +
                           "record: {events: [n0.out, n7.out]}\n")
        sequential = self.run_model(model)
        file = self.write("p.csv", "component,rank\nn3,0\nn4,0\n*,2\n")
        saved = self.scratch / "saved.csv"
        for method, used in [("auto", "graph"), ("block", "block"), ("round-robin", "round-robin"),
                             ("graph", "graph"), (file, "file")]:
            with self.subTest(used):
                run = self.run_model(model, "--partition", method, "--save-partition", saved,
                                     ranks=3)
                self.assert_same_files(sequential, run)
                self.assertEqual(run.stats["partition"], used)
                owners = owners_in(saved)
                self.assertEqual([rank["components"] for rank in run.stats["per_rank"]],
                                 [Counter(owners.values())[rank] for rank in range(3)])
                self.assertEqual(owners, self.owners(model, 3, method))

    @needs_metis
    def test_the_default_keeps_a_conservative_runs_lookahead(self):
        """Blocks cut the eight slow rungs of a ladder, and the graph its two instant rails."""
        model = self.write("m.yaml", TYPES + "components: {n: {type: node, count: 16}}\n"
                           "couplings:\n"
                           "  - n[i].out -> n[i + 1].in where i % 8 < 7\n"
                           "  - n[i].out -> n[(i + 8) % 16].in after 1\n")
        self.assertEqual(self.run_model(model, ranks=2).stats["partition"], "graph")
        stats = self.run_model(model, "--sync", "conservative", ranks=2).stats
        self.assertEqual((stats["partition"], stats["lookahead"]), ("block", 1))

    @needs_metis
    def test_the_default_builds_no_graph_that_might_pass_the_memory_limit(self):
        model = self.write("m.yaml", "hywarp: 1\nuntil: 0\ncomponents:\n"
                           "  n: {type: packer, size: 2, count: 50000}\ncouplings:\n" +
                           8 * "  - n[i].packed -> n[(i + 25000) % 50000].item\n")
        for limit, method in (("1G", "graph"), ("100M", "block")):
            run = self.run_model(model, "--memory-limit", limit, ranks=2)
            self.assertEqual(run.stats["partition"], method)

    @needs_metis
    def test_the_library_runs_on_the_graph_with_its_own_weights(self):
        for name, *options in [("bottling.yaml", "--until", 10), ("shop.yaml",), ("engine.yaml",),
                               ("thermostat-fleet.yaml", "--set", "loads=300", "--until", 3)]:
            with self.subTest(name):
                sequential = self.run_model(EXAMPLES / name, *options)
                self.assert_same_files(sequential, self.run_model(
                    EXAMPLES / name, *options, "--partition", "graph", "--weights",
                    sequential.folder, ranks=2))

    def test_weights_may_come_from_the_folder_that_the_run_reuses(self):
        first = self.run_model(EXAMPLES / "thermostats.yaml")
        self.run_model(EXAMPLES / "thermostats.yaml", "--weights", first.folder, "--out",
                       first.folder, ranks=2)
        self.assertEqual(first.stats["ranks"], 2)


if __name__ == "__main__":
    unittest.main()
