"""The stations against queueing theory."""

import math
import statistics
import unittest

from stations import StationTest, plant

REPLICATIONS = 20
STUDENT_T = 3.883  # two-sided 99.9%, with 19 degrees of freedom
CONDITIONS = ("busy", "setup", "blocked", "starved", "down")


def poisson(rate):
    return f"source, interval: exponential(1 / {rate})"


def server(rate):
    return f"machine, time: exponential(1 / {rate})"


def geometric_chain(ratio, last):
    """The chances of 0 to `last` in a birth-death chain with constant rates."""
    weights = [ratio**n for n in range(last + 1)]
    return [weight / sum(weights) for weight in weights]


class QueueingTest(StationTest):
    def replicate(self, length, components, *chains):
        """Runs independent copies of a plant side by side."""
        text = (f"hywarp: 1\nseed: 1\nwarmup: 50\nuntil: {50 + length}\nrecord: {{}}\n"
                f"components:\n  copy:\n    type: coupled\n    count: {REPLICATIONS}\n"
                + plant(components, *chains, indent="    "))
        self.results = self.run_model(self.write("copies.yaml", text)).results

    def assert_estimate(self, names, expected):
        """The interval for the sum of `names` holds `expected`, and nothing 5% off it."""
        values = [sum(self.results[f"copy[{i}].{name}"] for name in names.split(" + "))
                  for i in range(REPLICATIONS)]
        error = abs(statistics.fmean(values) - expected)
        half_width = STUDENT_T * statistics.stdev(values) / math.sqrt(REPLICATIONS)
        self.assertLessEqual(error, half_width, names)
        self.assertLess(error + half_width, 0.05 * expected, names)

    def assert_littles_law(self):
        flow = self.results["factory.throughput"] * self.results["factory.cycle_time"]
        self.assertAlmostEqual(self.results["factory.wip"] / flow, 1, delta=0.005)

    def single_queue(self, length, rate, machine, buffer="buffer"):
        self.replicate(length, {"feed": poisson(rate), "queue": buffer, "m": machine,
                                "end": "sink"}, "feed > queue > m > end")
        self.assert_littles_law()

    def test_m_m_1(self):
        self.single_queue(20000, 0.4, server(1))
        self.assert_estimate("end.cycle_time", 1 / (1 - 0.4))
        self.assert_estimate("queue.wip + m.wip", 0.4 / (1 - 0.4))
        self.assert_estimate("m.busy", 0.4)

    def test_m_d_1(self):
        self.single_queue(5000, 0.5, "machine, time: 1")
        self.assert_estimate("end.cycle_time", 1 + 0.5 / (2 * (1 - 0.5)))
        self.assert_estimate("end.throughput", 0.5)

    def test_m_m_3(self):
        load = 1.6
        self.single_queue(3500, load, server(1) + ", servers: 3")
        all_busy = load**3 / 6 / (1 - load / 3)
        waits = all_busy / (all_busy + 1 + load + load**2 / 2)  # Erlang's C formula
        self.assert_estimate("end.cycle_time", 1 + waits / (3 - load))
        self.assert_estimate("m.busy", load / 3)

    def test_m_m_1_k(self):
        for places in (0, 3):
            with self.subTest(places=places):
                self.single_queue(2000, 1.5, server(1),
                                  f"buffer, capacity: {places}, when_full: lose")
                chances = geometric_chain(1.5, places + 1)
                self.assert_estimate("queue.loss_fraction", chances[-1])
                self.assert_estimate("end.throughput", 1.5 * (1 - chances[-1]))
                self.assert_estimate("queue.wip + m.wip", sum(n * p for n, p in enumerate(chances)))

    def test_jackson_network_with_feedback(self):
        self.replicate(20000, {
            "feed": poisson(0.25), "q1": "buffer", "m1": server(1), "q2": "buffer",
            "m2": server(1.25), "check": "router, routes: {good: 3, again: 1}", "end": "sink",
        }, "feed > q1 > m1 > q2 > m2 > check.good > end", "check.again > q1")
        visits = 0.25 / 0.75
        present = [visits / (rate - visits) for rate in (1, 1.25)]
        self.assert_estimate("m2.throughput", visits)
        self.assert_estimate("q1.wip + m1.wip", present[0])
        self.assert_estimate("q2.wip + m2.wip", present[1])
        self.assert_estimate("end.cycle_time", sum(present) / 0.25)
        self.assert_littles_law()

    def test_two_machines_with_a_finite_buffer(self):
        self.replicate(4000, {"feed": "source, interval: 0", "m1": server(1),
                              "between": "buffer, capacity: 1", "m2": server(0.9), "end": "sink"},
                       "feed > m1 > between > m2 > end")
        # The state counts the parts that m1 has finished and m2 has not: one in each of the three.
        chances = geometric_chain(1 / 0.9, 3)
        self.assert_estimate("end.throughput", 0.9 * (1 - chances[0]))
        self.assert_estimate("m1.blocked", chances[-1])
        self.assert_estimate("m2.starved", chances[0])
        self.assert_littles_law()

    def unreliable(self, wear):
        machine = ("machine, time: 1, servers: 2, time_to_failure: exponential(2), "
                   f"time_to_repair: exponential(1), wear: {wear}")
        self.replicate(3000, {"feed": "source, interval: 1.25", "queue": "buffer", "m": machine,
                              "end": "sink"}, "feed > queue > m > end")
        self.assert_estimate("m.busy", 0.4)
        self.assertAlmostEqual(sum(self.results[f"copy[0].m.{name}"] for name in CONDITIONS), 1)
        self.assert_littles_law()

    def test_availability_with_wear_while_busy(self):
        self.unreliable("busy")
        self.assert_estimate("m.down", 0.4 / 2)
        self.assert_estimate("m.availability", 1 - 0.4 / 2)
        self.assert_estimate("m.failures", 2 * 3000 * 0.4 / 2)

    def test_availability_with_wear_by_the_calendar(self):
        self.unreliable("calendar")
        self.assert_estimate("m.availability", 2 / 3)
        self.assert_estimate("m.failures", 2 * 3000 / 3)

    def test_random_route(self):
        self.replicate(1500, {"feed": "source, interval: 1, route: random", "a": "sink",
                              "b": "sink"}, "feed > a", "feed > b")
        self.assert_estimate("a.throughput", 0.5)

    def test_random_rule(self):
        # Three wait at each choice, so a part stays for a geometric number of them, with p = 1/3.
        # Under any rule the mean is 3. Those that take more than 3 are late.
        self.replicate(2000, {"feed": "source, interval: 0, due: 4.5",
                              "queue": "buffer, capacity: 3, rule: random",
                              "m": "machine, time: 1", "end": "sink"}, "feed > queue > m > end")
        self.assert_estimate("end.late", (2 / 3)**3)


if __name__ == "__main__":
    unittest.main()
