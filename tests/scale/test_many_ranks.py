"""Far more ranks than cores give the sequential bytes. benchmarks/network has the long form."""

import unittest

from command import SOURCE, CommandTest


class ManyRanks(CommandTest):
    def assert_sequential_bytes(self, ranks, model, *options):
        sequential = self.run_model(SOURCE / model, *options)
        parallel = self.run_model(SOURCE / model, *options, "--partition", "round-robin",
                                  ranks=ranks)
        self.assert_same_files(sequential, parallel)
        self.assertEqual(parallel.stats["ranks"], ranks)
        for rank in parallel.stats["per_rank"]:
            self.assertGreater(rank["messages_between_ranks"], 0)

    def test_the_bottling_plant_on_16(self):
        self.assert_sequential_bytes(16, "examples/bottling.yaml", "--set", "lines=32",
                                     "--until", 20)

    def test_phold_on_32(self):
        self.assert_sequential_bytes(32, "benchmarks/phold.yaml", "--until", 3)


if __name__ == "__main__":
    unittest.main()
