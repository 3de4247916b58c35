"""Small plants whose every step can be worked out on paper."""

import unittest

from stations import StationTest

ALWAYS = "source, interval: 0"


def times(run, port):
    return [time for time, _ in run.events(port)]


def numbers(run, port):
    return [number for _, number in run.events(port)]


class SourceTest(StationTest):
    def feed_slow_machine(self, when_blocked):
        return self.run_plant({"feed": f"source, interval: 2, when_blocked: {when_blocked}",
                               "m": "machine, time: 5", "end": "sink"},
                              "feed > m > end", top="until: 15", record=["feed.out"])

    def test_blocked_parts_queue(self):
        run = self.feed_slow_machine("queue")
        self.assertEqual(run.events("feed.out"), [(0, 1), (5, 2), (10, 3), (15, 4)])
        self.assert_results(run, "feed", created=8, lost=0, stay=(3 + 6 + 9) / 4, wip_max=5)

    def test_blocked_parts_hold_up_the_interval(self):
        run = self.feed_slow_machine("wait")
        self.assertEqual(times(run, "feed.out"), [0, 5, 10, 15])
        self.assert_results(run, "feed", created=4, stay=9 / 4)

    def test_blocked_parts_are_lost(self):
        run = self.feed_slow_machine("lose")
        self.assertEqual(run.events("feed.out"), [(0, 1), (6, 4), (12, 7)])
        self.assert_results(run, "feed", created=8, lost=5, parts=3, wip=0)

    def test_room_that_frees_at_the_same_instant_is_used(self):
        for feed, queue in (("source, when_blocked: lose", ""), ("source", "queue > ")):
            components = {"feed": feed + ", interval: 1", "m": "machine, time: 1", "end": "sink"}
            if queue:
                components["queue"] = "buffer, capacity: 0, when_full: lose"
            run = self.run_plant(components, f"feed > {queue}m > end", top="until: 10")
            self.assert_results(run, "end", parts=10)
            self.assert_results(run, "queue" if queue else "feed", lost=0)

    def test_start_quantity_limit_and_trigger(self):
        run = self.run_plant({"feed": "source, interval: 2, start: 1, quantity: 2, limit: 6",
                              "bell": "schedule, times: [2]", "end": "sink"},
                             "feed > end", "bell.out -> feed.trigger", record=["feed.out"])
        self.assertEqual(times(run, "feed.out"), [1, 1, 2, 2, 3, 3])

    def test_formulas_use_those_before_them(self):
        run = self.run_plant({"feed": "source, interval: 10, limit: 2, kind: 1 + t / 10, "
                                      "work: 3 * kind, due: work + kind - 2",
                              "m": "machine, time: work", "end": "sink"},
                             "feed > m > end", record=["end.finished"])
        self.assertEqual(run.events("end.finished"), [(3, 3), (16, 6)])
        self.assert_results(run, "end", late=0.5, tardiness=0.5, cycle_time=4.5, cycle_time_max=6)

    def test_endless_supply_needs_something_to_hold_it_up(self):
        run = self.run_plant({"feed": ALWAYS, "end": "sink"}, "feed > end", status=1)
        self.assertIn("makes parts without end", run.stderr)
        run = self.run_plant({"feed": ALWAYS + ", limit: 30000", "end": "sink"}, "feed > end")
        self.assert_results(run, "end", parts=30000)


class FlowTest(StationTest):
    def test_blocking_after_service(self):
        run = self.run_plant({"feed": ALWAYS, "fast": "machine, time: 1",
                              "between": "buffer, capacity: 1", "slow": "machine, time: 4",
                              "end": "sink"}, "feed > fast > between > slow > end",
                             top="until: 13", record=["fast.out", "end.finished"])
        self.assertEqual(times(run, "fast.out"), [1, 2, 5, 9, 13])
        self.assertEqual(run.events("end.finished"), [(5, 5), (9, 8), (13, 11)])
        self.assert_results(run, "fast", busy=5 / 13, blocked=8 / 13, starved=0)
        self.assert_results(run, "slow", busy=12 / 13, starved=1 / 13)
        self.assert_results(run, "between", wip=11 / 13, wip_max=1)

    def test_rules_choose_when_the_machine_is_free(self):
        self.write("jobs.csv", "time,work,due,priority\n"
                   "0,10,50,0\n1,3,40,1\n2,1,38,1\n3,3,20,0\n4,2,37,5\n")
        orders = {"fifo": [2, 3, 4, 5], "lifo": [5, 4, 3, 2], "spt": [3, 5, 2, 4],
                  "lpt": [2, 4, 5, 3], "edd": [4, 3, 2, 5], "priority": [5, 2, 3, 4]}
        for rule, order in orders.items():
            with self.subTest(rule=rule):
                run = self.run_plant({"feed": "source, file: jobs.csv",
                                      "queue": f"buffer, rule: {rule}, capacity: inf",
                                      "m": "machine, time: work", "end": "sink"},
                                     "feed > queue > m > end", record=["m.out"])
                self.assertEqual(numbers(run, "m.out"), [1, *order])

    def test_a_full_buffer_drops_the_newest(self):
        run = self.run_plant({"feed": "source, interval: 1, quantity: 5, limit: 5",
                              "queue": "buffer, capacity: 2, when_full: lose",
                              "m": "machine, time: 1", "end": "sink"},
                             "feed > queue > m > end", record=["m.out"])
        self.assertEqual(numbers(run, "m.out"), [1, 2, 3])
        self.assert_results(run, "queue", lost=2, loss_fraction=0.4, parts=3, wip_max=2)

    def test_routes(self):
        # m1 keeps its first part for ever, and m2 is always free again for the next.
        shares = {"first_free": (7, 0), "in_turn": (4, 3), "shortest_queue": (2, 5)}
        for route, (first, second) in shares.items():
            with self.subTest(route=route):
                run = self.run_plant({"feed": f"source, interval: 1, limit: 7, route: {route}",
                                      "q1": "buffer", "q2": "buffer", "m1": "machine, time: inf",
                                      "m2": "machine, time: 0.5", "end": "sink"},
                                     "feed > q1 > m1 > end", "feed > q2 > m2 > end",
                                     top="until: 10")
                self.assert_results(run, "q1", wip_max=first - 1)
                self.assert_results(run, "m2", parts=second)

    def test_first_free_asks_a_shared_buffer_before_it_spills(self):
        run = self.run_plant({"a": "source, interval: 1, limit: 4",
                              "b": "source, interval: 1, limit: 4, start: 0.5",
                              "q": "buffer, capacity: 4", "m": "machine, time: inf",
                              "spill": "sink"},
                             "a > q > m > spill", "b > q", "a > spill", "b > spill",
                             top="until: 10", record=["a.out", "spill.finished"])
        self.assertEqual([time for time, _ in run.events("spill.finished")], [2.5, 3, 3.5])

    def test_a_capacity_that_is_never_reached_leaves_the_shortest_queue_alone(self):
        def cycle_time(capacity):
            feed = "source, interval: exponential(1.4), route: shortest_queue"
            queue, mill = f"buffer, capacity: {capacity}", "machine, time: exponential(1)"
            run = self.run_plant({"a": feed, "b": feed, "q1": queue, "q2": queue, "m1": mill,
                                  "m2": mill, "end": "sink"}, "a > q1 > m1 > end",
                                 "a > q2 > m2 > end", "b > q1", "b > q2", top="until: 500")
            return run.results["factory.cycle_time"]
        self.assertAlmostEqual(cycle_time(100), cycle_time("inf"))

    def test_the_shortest_queue_counts_what_a_conveyor_holds(self):
        belt = "conveyor, length: 10"
        run = self.run_plant({"feed": "source, interval: 2, limit: 40, route: shortest_queue",
                              "c1": belt, "c2": belt, "end": "sink"},
                             "feed > c1 > end", "feed > c2 > end", top="until: 100")
        self.assertAlmostEqual(run.results["c2.parts"], 20, delta=4)

    def test_senders_that_ask_together_take_turns(self):
        run = self.run_plant({"a": ALWAYS, "b": ALWAYS, "c": ALWAYS, "end": "sink",
                              "m": "machine, servers: 2, time: 1"},
                             "a > m > end", "b > m", "c > m", top="until: 29")
        self.assertEqual([run.results[f"{name}.parts"] for name in "abc"], [20] * 3)

    def test_parts_under_way_at_the_end_are_work_in_progress(self):
        run = self.run_plant({"feed": "source, interval: 1", "end": "sink"},
                             "feed.out -> end.in after 40", top="warmup: 50\nuntil: 100")
        self.assert_results(run, "factory", wip=40)
        self.assertTrue(next(iter(run.results)).startswith("factory."))

    def test_senders_take_turns_at_a_full_buffer(self):
        run = self.run_plant({"a": ALWAYS, "b": ALWAYS + ", start: 0.25",
                              "c": ALWAYS + ", start: 0.5", "queue": "buffer, capacity: 2",
                              "m": "machine, time: 1", "end": "sink"},
                             "a > queue > m > end", "b > queue", "c > queue",
                             top="until: 6", record=["a.out", "b.out", "c.out"])
        self.assertEqual([times(run, f"{name}.out") for name in "abc"],
                         [[0, 0, 0, 1, 4], [2, 5], [3, 6]])
        self.assert_results(run, "queue", wip=2, wip_max=2)

    def test_router_by_rule_and_steps(self):
        run = self.run_plant({"feed": "source, interval: 10, limit: 2, kind: 2 + t / 10",
                              "queue": "buffer", "m": "machine, time: 1",
                              "r": "router, routes: {done: steps == kind, again: steps < kind}",
                              "end": "sink"}, "feed > queue > m > r.done > end", "r.again > queue",
                             record=["end.finished"])
        self.assertEqual(run.events("end.finished"), [(2, 2), (13, 3)])

    def test_warm_up_is_left_out(self):
        run = self.run_plant({"feed": "source, interval: 4",
                              "m": "machine, time: 'if(t < 8, 3, 1)'", "end": "sink"},
                             "feed > m > end", top="warmup: 6\nuntil: 14")
        self.assert_results(run, "feed", created=2)
        self.assert_results(run, "m", busy=3 / 8, parts=3)
        self.assert_results(run, "factory", parts=3, throughput=3 / 8, cycle_time=5 / 3, wip=3 / 8)


class MachineTest(StationTest):
    def process(self, jobs, machine, top=""):
        self.write("jobs.csv", "time,kind\n" + "".join(f"{t},{kind}\n" for t, kind in jobs))
        return self.run_plant({"feed": "source, file: jobs.csv", "m": "machine, " + machine,
                               "end": "sink"}, "feed > m > end", top=top,
                              record=["m.out", "m.failed", "m.repaired"])

    def test_setup_when_the_kind_changes(self):
        run = self.process([(0, 1), (0, 1), (0, 2), (0, 1)], "time: 1, setup: 10 * previous + kind")
        self.assertEqual(times(run, "m.out"), [1, 2, 15, 37])
        self.assert_results(run, "m", setup=33 / 37, busy=4 / 37)

    def test_a_server_that_has_the_kind_is_preferred(self):
        run = self.process([(0, 1), (2, 2), (4, 2), (6, 1), (8, 3)],
                           "time: 1, setup: 5, servers: 2")
        self.assertEqual(times(run, "m.out"), [1, 3, 5, 7, 14])

    def test_an_interrupted_part_resumes(self):
        machine = "time: 3, time_to_failure: 4, time_to_repair: 2, wear: "
        run = self.process([(0, 1), (10, 1)], machine + "busy", "until: 20")
        self.assertEqual([times(run, f"m.{port}") for port in ("out", "failed", "repaired")],
                         [[3, 15], [11], [13]])
        self.assert_results(run, "m", failures=1, availability=0.9, busy=0.3, starved=0.6)
        run = self.process([(2, 1), (11, 1)], machine + "calendar", "until: 20")
        self.assertEqual([times(run, f"m.{port}") for port in ("out", "failed", "repaired")],
                         [[7, 15], [4, 10, 16], [6, 12, 18]])

    def test_a_part_does_not_wait_at_a_broken_server_while_another_is_free(self):
        # Server 0 fails as it finishes the first part. The third comes to it, and moves at 3.
        run = self.process([(0, 2), (1.5, 1.5), (2.5, 0.25)],
                           "time: kind, servers: 2, time_to_failure: 2, time_to_repair: 50")
        self.assertEqual(run.events("m.out"), [(2, 1), (3, 2), (3.25, 3)])


if __name__ == "__main__":
    unittest.main()
