"""The stations as files describe them: arrivals, presets, refusals, and one answer on any ranks."""

import unittest

from command import SOURCE, hywarp
from stations import StationTest

PLANT = SOURCE / "tests/factory/stations.yaml"
CONDITIONS = ("busy", "setup", "blocked", "starved", "down")


class ArrivalsTest(StationTest):
    def read(self, content, status=0):
        self.write("jobs.csv", content)
        return self.run_plant({"feed": "source, file: jobs.csv, start: 1, work: kind / 4",
                               "m": "machine, time: work, servers: 9", "end": "sink"},
                              "feed > m > end", record=["end.finished"], status=status)

    def test_any_order_and_any_spreadsheet(self):
        plain = "time,kind,quantity,work\n7.5,1,1,2\n0,2,2,\n3,8,0,1\n"
        saved = "Orders;;;\r\nWork;Time;KIND;Quantity\r\n2;7,5;1;1\r\n;0;2;2\r\n1;3;8;0\r\n"
        for content in (plain, saved.encode("utf-8-sig"), saved.encode("utf-16")):
            self.assertEqual(self.read(content).events("end.finished"),
                             [(1.5, 0.5), (1.5, 0.5), (10.5, 2)])

    def test_bad_rows_are_refused_with_their_line(self):
        for content, line, cause in (("kind\n1\n", 1, "needs a column 'time'"),
                                     ("time\n1\n-2\n", 3, "must not be negative"),
                                     ("time,kind\n1,2\n,2\n", 3, "time"),
                                     ("time,kind\n1,gear\n", 2, "gear"),
                                     ("time,quantity\n1,2.5\n", 2, "whole number"),
                                     ("time,colour\n1,2\n", 1, "colour")):
            with self.subTest(cause=cause):
                self.assertRegex(self.read(content, 2).stderr, f"jobs.csv:{line}.*{cause}")


class RefusalTest(StationTest):
    def refuse(self, status, cases):
        self.write("jobs.csv", "time\n1\n")
        for name, settings, cause in cases:
            with self.subTest(settings=settings):
                components = {"feed": "source, interval: 1", "queue": "buffer",
                              "m": "machine, time: 1", "r": "router, routes: {out: 1}",
                              "end": "sink"}
                components[name] = settings
                run = self.run_plant(components, "feed > queue > m > r > end", top="until: 5",
                                     status=status)
                self.assertIn(cause, run.stderr)

    def test_before_the_run(self):
        self.refuse(2, (("feed", "source, intervall: 1", "interval"),
                        ("feed", "source, interval: -1", "0 or more"),
                        ("feed", "source, interval: 1, start: -1", "'start'"),
                        ("feed", "source, limit: 1.5", "whole number"),
                        ("feed", "source, file: jobs.csv, interval: 1", "not both"),
                        ("feed", "source, file: jobs.csv, when_blocked: wait", "cannot wait"),
                        ("feed", "source, file: absent.csv", "absent.csv"),
                        ("queue", "buffer, capacity: 0", "no part can pass"),
                        ("queue", "buffer, capacity: 2.5", "whole number"),
                        ("m", "machine, time: 1, servers: 0", "'servers'"),
                        ("m", "machine, time: -1", "negative"),
                        ("m", "machine, time: 1, time_to_failure: 3", "both"),
                        ("r", "router", "needs 'routes'"),
                        ("r", "router, routes: {out: [1]}", "an expression")))

    def test_during_the_run(self):
        self.refuse(1, (("feed", "source, interval: 1, work: sqrt(1 - t)", "'work'"),
                        ("feed", "source, interval: 1, quantity: t / 2", "whole number"),
                        ("queue", "buffer, capacity: index - 1", "whole number"),
                        ("r", "router, routes: {out: kind == 1}", "every route has the weight 0"),
                        ("r", "router, routes: {out: kind - 1}", "but is -1"),
                        ("r", "router, routes: {out: kind / kind}", "route 'out'")))


class PlantTest(StationTest):
    def test_same_bytes_on_any_ranks(self):
        sequential = self.run_model(PLANT)
        self.assertGreater(sequential.results["overflow.lost"], 0)
        for ranks in (2, 3):
            run = self.run_model(PLANT, "--partition", "round-robin", ranks=ranks)
            self.assert_same_files(sequential, run)

    def test_shares_of_time_sum_to_one(self):
        results = self.run_model(PLANT).results
        for machine in ("cell[0].mill", "cell[1].mill", "polish"):
            self.assertAlmostEqual(sum(results[f"{machine}.{name}"] for name in CONDITIONS), 1)
        self.assertTrue(all(results[f"cell[0].mill.{name}"] > 0 for name in CONDITIONS))

    def test_parameters_reach_sources_and_routers(self):
        results = self.run_model(PLANT, "--set", "check.rework=0", "--set", "cell.second_pass=0",
                                 "--set", "warmup=0").results
        self.assertEqual(results["overflow.parts"], 0)
        self.assertEqual(results["rush.created"], 120 / 3 + 1)
        self.assertEqual(results["stock.created"], 15)
        self.assertGreater(results["shipped.parts"], 0)

    def test_families_are_described(self):
        self.assertIn("routes", hywarp("components", "router").stdout)
        self.assertRegex(hywarp("components", "source").stdout, "(?s)file.*trigger.*created")
        self.assertRegex(hywarp("components", PLANT).stdout, "(?s)good_weight.*Outputs:\n  good")

    def test_buffers_help_the_example_line(self):
        rates = [self.run_model(SOURCE / "examples/flow-line.yaml", "--until", 20000, "--set",
                                f"buffer_size={size}").results["factory.throughput"]
                 for size in (1, 10, 200)]
        self.assertEqual(rates, sorted(set(rates)))
        self.assertAlmostEqual(rates[-1], 1 / (1.1 * (1 + 6 / 60)), delta=0.02)


if __name__ == "__main__":
    unittest.main()
