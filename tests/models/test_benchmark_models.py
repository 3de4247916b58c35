"""PHOLD against renewal theory, and the machining ring against its closed form."""

import math
import unittest

from command import SOURCE, CommandTest
from reference import ring_departures, ring_duration

PHOLD = SOURCE / "benchmarks/phold.yaml"
RING = SOURCE / "benchmarks/machining-ring.yaml"


class PholdTest(CommandTest):
    def assert_event_count(self, run, chains, lookahead, until):
        """Each chain of events is a renewal process whose intervals have mean 1."""
        variance = (1 - lookahead) ** 2
        expected = chains * (until + (variance - 1) / 2)
        deviation = math.sqrt(chains * variance * until)
        self.assertAlmostEqual(run.results["phold.events"], expected, delta=4 * deviation)

    def test_standard_case(self):
        run = self.run_model(PHOLD, "--until", 50)
        self.assert_event_count(run, 1024 * 16, 0.1, 50)
        self.assertEqual(run.stats["events_committed"], run.results["phold.events"])
        self.assertEqual(run.rows("events.csv"), [])

    def test_harsh_case_on_two_ranks(self):
        options = ("--until", 100, "--set", "start_events=1", "--set", "remote=1",
                   "--set", "lookahead=0")
        run = self.run_model(PHOLD, *options, ranks=2)
        self.assert_event_count(run, 1024, 0, 100)
        self.assert_same_files(run, self.run_model(PHOLD, *options))

    def test_events_spread_only_when_remote(self):
        """With delays of exactly 1, an element that keeps its events handles 3 in each unit."""
        model = self.write("spread.yaml", """
hywarp: 1
until: 200
components:
  before: {type: packer}
  phold: {type: phold, count: 8, start_events: 3, lookahead: 1}
record: {results: ["phold[*].events"]}
""")
        counts = {}
        for remote in (0, 1):
            results = self.run_model(model, "--set", f"phold.remote={remote}").results
            counts[remote] = [results[f"phold[{i}].events"] for i in range(8)]
        self.assertEqual(counts[0], [600] * 8)
        self.assertEqual(sum(counts[1]), 4800)
        self.assertNotEqual(counts[1], counts[0])
        for count in counts[1]:
            self.assertAlmostEqual(count, 600, delta=4 * math.sqrt(4800 * 7 / 64))


class RingTest(CommandTest):
    def test_parts_finished(self):
        self.assertEqual(sum(map(len, ring_departures(1024, 100))), 35177)
        sequential = self.run_model(RING)
        self.assertEqual(sequential.results["ring.parts_finished"], 35177)
        self.assert_same_files(sequential, self.run_model(RING, ranks=2))

    def test_durations_and_routes(self):
        stages = 50
        model = self.write("ring.yaml", f"""
hywarp: 1
until: 40
components:
  ring: {{type: machining_ring, stages: {stages}}}
""")
        run = self.run_model(model)
        for stage, expected in enumerate(ring_departures(stages, 40)):
            across = run.events(f"ring.stage[{stage}].across")
            times = sorted(time for time, _ in run.events(f"ring.stage[{stage}].next") + across)
            self.assertEqual([number for _, number in across], list(range(4, len(times) + 1, 4)))
            self.assertEqual(len(times), len(expected))
            for time, expected_time in zip(times, expected):
                self.assertAlmostEqual(time, expected_time, delta=5e-4)
            # The four parts that a stage starts with follow each other without a gap.
            for start, end in zip([0, *times], times[:4]):
                self.assertAlmostEqual(end - start, ring_duration(stage), delta=2e-5)

    def test_an_empty_stage_needs_no_solver(self):
        run = self.run_model(self.write("ring.yaml", """
hywarp: 1
until: 3
components:
  ring: {type: machining_ring, stages: 2, parts: 0}
record:
  samples: {every: 1, of: ["ring.stage[0].progress"]}
"""))
        self.assertEqual(run.samples("ring.stage[0].progress"), [(time, 0) for time in range(4)])
        self.assertEqual(run.stats["solver_steps"], 0)

    def test_duration_at_every_rate(self):
        stages = 1000
        self.assertEqual(len({ring_duration(stage) for stage in range(stages)}), stages)
        run = self.run_model(self.write("ring.yaml", f"""
hywarp: 1
until: 15
components:
  ring: {{type: machining_ring, stages: {stages}}}
"""))
        departures = {}
        for time, port, _ in run.rows("events.csv"):
            departures.setdefault(port, []).append(time)
        for stage in range(stages):
            times = departures[f"ring.stage[{stage}].next"][:3]
            self.assertEqual(len(times), 3)
            for start, end in zip([0, *times], times):
                self.assertAlmostEqual(end - start, ring_duration(stage), delta=2e-5)


if __name__ == "__main__":
    unittest.main()
