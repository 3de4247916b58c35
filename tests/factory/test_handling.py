"""Batches, assembly and conveyors, against small cases that are worked out exactly."""

import unittest

from process_case import GATE, ProcessTest, arrivals


class BatchTest(ProcessTest):
    def test_full_batches_and_a_remainder(self):
        run = self.line({"feed": arrivals(1, 7), "box": {"type": "batcher", "size": 3}})
        self.assertEqual(run.events("box.out"), [(2, 1), (5, 4)])
        self.assert_results(run, "box", batches=2, parts=6, stay=1, wip=(6 + 94) / 100)

    def test_timeout_counts_from_the_first_lot(self):
        run = self.line({"feed": arrivals(1, 7),
                         "box": {"type": "batcher", "size": 5, "timeout": 2.5}})
        self.assertEqual(run.events("box.out"), [(2.5, 1), (5.5, 4), (8.5, 7)])

    def test_blocked_batch_goes_on_filling(self):
        run = self.line({"feed": arrivals(1, 6),
                         "box": {"type": "batcher", "size": 4, "timeout": 0.5}, "gate": GATE})
        self.assertEqual(run.events("box.out"), [(0.5, 1), (10, 2), (10.5, 6)])

    def test_parts_keep_identity_and_age_through_nested_batches(self):
        run = self.line({"feed": arrivals(1, 6), "pair": {"type": "batcher", "size": 2},
                         "box": {"type": "batcher", "size": 3}, "unpack": {"type": "splitter"},
                         "work": {"type": "machine", "time": 2}})
        self.assertEqual(run.events("unpack.out"), [(5 + 2 * i, i + 1) for i in range(6)])
        self.assertEqual(run.events("end.finished"), [(7 + 2 * i, 7 + i) for i in range(6)])
        self.assert_results(run, "unpack", parts=6, stay=5)

    def test_refusal(self):
        self.assert_refused({"type": "batcher", "size": 0}, "size must be")


class AssemblerTest(ProcessTest):
    def test_waits_for_whole_kits(self):
        run = self.plant(
            {"bodies": arrivals(1, 5), "wheels": arrivals(1, 14), "seats": arrivals(10, 5),
             "join": {"type": "assembler", "needs": {"wheel": 4, "seat": 1}, "time": 2},
             "end": {"type": "sink"}},
            ["bodies.out -> join.in", "wheels.out -> join.wheel", "seats.out -> join.seat",
             "join.out -> end.in"], record={"events": ["join.out"], "results": ["join.held"]})
        self.assertEqual(run.events("join.out"), [(5, 1), (12, 2), (22, 3)])
        self.assert_results(run, "join", parts=3, consumed=15, busy=0.06, starved=0.94, held=4,
                            wip_max=6)

    def test_inside_a_coupled_type_with_its_parameters(self):
        cell = {"parameters": {"time": 1, "bolts": 2}, "inputs": ["in"], "outputs": ["out"],
                "components": {"bin": arrivals(0, 100),
                               "join": {"type": "assembler", "needs": {"bolt": "bolts"},
                                        "time": "time * work"}},
                "couplings": ["in -> join.in", "bin.out -> join.bolt", "join.out -> out"]}
        run = self.plant(
            {"feed": arrivals(1, 2, count=2, work=3), "end": {"type": "sink"},
             "cell": {"type": "cell", "count": 2, "time": "1 + index", "bolts": "2 + index"}},
            ["feed[i].out -> cell[i].in", "cell[*].out -> end.in"], types={"cell": cell},
            record={"events": ["cell[*].join.out"]})
        for index in range(2):
            self.assert_times(run, f"cell[{index}].join.out", [3 + 3 * index, 6 + 6 * index])
            self.assert_results(run, f"cell[{index}].join", consumed=2 * (2 + index))

    def test_refusals(self):
        for needs, cause in (([1], "a map of"), ({"in": 1}, "rename"), ({"a": 1.5}, "whole"),
                             ({"a": [1]}, "a number")):
            self.assert_refused({"type": "assembler", "needs": needs}, cause)


class ConveyorTest(ProcessTest):
    BELT = {"type": "conveyor", "length": 6, "speed": 2, "spacing": 2}

    def test_free_ride(self):
        run = self.line({"feed": arrivals(1.5, 4), "belt": self.BELT})
        self.assertEqual(run.events("belt.out"), [(3 + 1.5 * i, i + 1) for i in range(4)])
        self.assert_results(run, "belt", stay=3, busy=0.075, blocked=0)

    def test_headway_at_the_entry(self):
        run = self.line({"feed": arrivals(100, 5, quantity=5), "belt": self.BELT})
        self.assert_times(run, "feed.out", [0, 1, 2, 3, 4])
        self.assert_times(run, "belt.out", [3, 4, 5, 6, 7])

    def test_lots_close_up_behind_a_blocked_head(self):
        run = self.line({"feed": arrivals(2, 6), "belt": self.BELT, "gate": GATE})
        self.assert_times(run, "feed.out", [0, 2, 4, 6, 10, 11])
        self.assertEqual(run.events("belt.out"),
                         [(3, 1), (10, 2), (11, 3), (12, 4), (13, 5), (14, 6)])
        self.assert_results(run, "belt", blocked=0.05, wip_max=3)

    def test_capacity_survives_rounding(self):
        run = self.line({"feed": arrivals(0, 9), "gate": GATE,
                         "belt": {"type": "conveyor", "length": 0.3, "spacing": 0.1},
                         "stop": {"type": "machine", "time": 1000}})
        self.assert_results(run, "belt", wip_max=3)

    def test_refusal(self):
        self.assert_refused({**self.BELT, "spacing": 7}, "no lot fits")


if __name__ == "__main__":
    unittest.main()
