"""On real models, whatever rolls back, the statistics and the trace agree with each other."""

import unittest

from command import SOURCE
from traces import StatisticsTest

BOTTLING = (SOURCE / "examples/bottling.yaml", "--set", "lines=16", "--until", 60)
OPTIMISTIC = ("--sync", "optimistic", "--trace")


class Identities(StatisticsTest):
    def test_under_optimistic_mechanisms(self):
        sequential = self.run_model(*BOTTLING)
        for ranks, *options in ((1,), (3,), (2, "--cancellation", "lazy", "--state-saving", 4),
                                (3, "--gvt", "barrier", "--partition", "round-robin")):
            with self.subTest(ranks=ranks, options=options):
                run = self.run_model(*BOTTLING, *OPTIMISTIC, *options, ranks=ranks)
                self.assert_same_files(sequential, run)
                self.assert_consistent(run)
                self.assertGreater(run.stats["early_event_rollbacks"], 0)
                self.assertEqual(*([(entry["type"], entry["events_committed"])
                                    for entry in each.stats["per_type"]]
                                   for each in (run, sequential)))

    def test_without_optimism_nothing_is_undone(self):
        for ranks, sync in ((1, "sequential"), (2, "conservative")):
            with self.subTest(sync=sync):
                run = self.run_model(*BOTTLING, "--sync", sync, "--trace", ranks=ranks)
                self.assert_consistent(run)
                for key in ("rollbacks", "snapshots", "early_state_events", "peak_history_bytes"):
                    self.assertEqual(run.stats[key], 0, key)
                self.assertEqual("lookahead" in run.stats, sync == "conservative")
                self.assertEqual({entry["type"]: entry["components"]
                                  for entry in run.stats["per_type"]},
                                 {"filler": 16, "bottle_conveyor": 16, "supervisor": 16,
                                  "supply": 1, "packer": 2})

    def test_with_fused_and_nested_components_and_idle_ranks(self):
        for name in ("engine", "wheelchair", "network-control", "shop", "ball"):
            with self.subTest(name=name):
                run = self.run_model(SOURCE / f"examples/{name}.yaml", *OPTIMISTIC, ranks=2)
                self.assert_consistent(run)


if __name__ == "__main__":
    unittest.main()
