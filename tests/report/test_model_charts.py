"""The charts of a model's output, as Chromium draws them."""

import math
import unittest

from command import SOURCE, hywarp
from folders import events, results, samples, schedule, summary, table
from page import PageTest

DECAY = """
hywarp: 1
until: 4
parameters: {start: 8}
components:
  tank:
    type: automaton
    states: {level: start}
    flow: {level: -level}
    outputs: [low]
    transitions: [{when: level <= 1, emit: {low: 7}}]
record: {events: [tank.low], samples: {every: 0.5, of: [tank.level]}, results: [tank.level]}
"""
SQUARES = [(t, t * t) for t in range(11)]


class Trajectories(PageTest):
    def test_a_run_is_drawn_as_its_closed_form(self):
        self.show(self.run_model(self.write("decay.yaml", DECAY)).folder)
        self.assert_points(self.chart("#trajectories").points("tank.level"),
                           [(i / 2, 8 * math.exp(-i / 2)) for i in range(9)])
        self.assert_points(self.chart("#events").bars("tank.low"), [(math.log(8),)])
        self.assertEqual(self.chart("#events").tip(math.log(8), "tank.low")[-2:], ["value", "7"])
        self.assertIn("tank.level0.1465", self.text("#results"))
        self.assertEqual(self.tiles()["Model time"], "4")
        self.assertEqual(self.texts("#rollbacks, .problem"), [])

    def test_pointing_gives_values_and_dragging_zooms_all_charts_of_model_time(self):
        self.show(self.finished(samples((t, "x", x) for t, x in SQUARES), events([(3, "p", 1)])))
        chart = self.chart("#trajectories")
        self.assertEqual(chart.tip(6.8, 50), ["Model time: 7", "x", "49"])
        chart.drag(1.9, 4.1, 50)
        self.assert_points(self.chart("#trajectories").points("x"), SQUARES[1:6])
        labels = self.chart("#events").x.labels
        self.assertEqual((labels[0], labels[-1]), ("2", "4"))
        self.press("#events", "Reset zoom")
        self.assert_points(self.chart("#trajectories").points("x"), SQUARES)

    def test_variables_are_found_and_chosen(self):
        self.show(self.finished(samples((t, f"v{i}", i * t) for t in (0, 10) for i in range(20))))
        self.assertEqual(self.texts("#trajectories h3"), ["v0", "v1", "v2", "v3"])
        self.press("#trajectories", "v0")
        self.search("#trajectories", "V17")
        self.assertEqual(self.texts("#trajectories .choices button"), ["v17"])
        self.press("#trajectories", "v17")
        self.assertEqual(self.texts("#trajectories h3"), ["v1", "v2", "v3", "v17"])
        self.assert_points(self.chart("#trajectories .card:last-child").points("v17"),
                           [(0, 0), (10, 170)])

    def test_a_large_array_is_a_band_and_says_what_it_leaves_out(self):
        rows = [(t, f"r[{i}].x", i + t) for t in (0, 10) for i in range(99)]
        self.show(self.finished(samples(rows)))
        chart, name = self.chart("#trajectories"), "r[*].x: mean and range"
        self.assert_points(chart.points(name), [(0, 49), (10, 59)])
        self.assert_points(chart.points(name, ".band"), [(0, 0), (10, 10), (10, 108), (0, 98)])
        self.assertIn("covers 99 names, of which 32", self.text("#trajectories .note"))
        self.assertEqual(chart.points("r[5].x"), [])
        self.press("#trajectories .legend", "r[5].x")
        self.assert_points(chart.points("r[5].x"), [(0, 5), (10, 15)])

    def test_a_thinned_line_keeps_its_spike_and_says_so(self):
        rows = [(i / 2000, "x", 5 if i == 12345 else 0) for i in range(20000)]
        self.show(self.finished(samples(rows), events(rows)))
        points = self.chart("#trajectories").points("x")
        self.assert_points([point for point in points if point[1] > 1], [(6.1725, 5)])
        self.assertIn("Thinned from 20,000 samples", self.text("#trajectories .note"))
        self.assertIn("20,000 recorded events", self.text("#events .note"))
        self.assertIn("Thinned", self.text("#events .note"))
        self.assertEqual(self.chart("#events").tip(6.1725, "x")[-1], "0 to 5")

    def test_values_that_are_not_finite_break_the_line(self):
        values = [0, 1, "nan", 3, "inf", "-inf", 6, 7]
        self.show(self.finished(samples((t, "x", x) for t, x in enumerate(values)),
                                results({"x": None})))
        chart = self.chart("#trajectories")
        self.assertEqual(chart.path("x", ".stroke").count("M"), 3)
        self.assert_points(chart.points("x", ".dots"), [(3, 3)])
        self.assertEqual(chart.tip(2, 3)[-1], "not finite")
        self.assertIn("marked on the time axis: 3 samples", self.text("#trajectories .note"))
        self.assertIn("not finite", self.text("#results"))

    def test_extreme_ranges_get_labelled_axes(self):
        for values in ([0, 0], [-1.7e308, 1.7e308], [5e-324, 1e-323], [1, 1 + 1e-15], ["nan"],
                       [1e9, 1e9 + 0.01]):
            with self.subTest(values):
                rows = [(0, "x", value) for value in values]
                self.show(self.finished(samples(rows), events(rows), results({}, end_time=0)))
                labels = self.chart("#trajectories").y.labels
                self.assertGreaterEqual(len(set(labels)), max(2, len(labels)))


class Shops(PageTest):
    def test_a_shop_has_its_gantt_chart(self):
        # Job 0 takes machine 0 for 3, then 1 for 2. Job 1 takes machine 1 for 4, then 0 for 1.
        shop = self.write("shop.txt", "2 2\n0 3 1 2\n1 4 0 1\n")
        self.show(self.run_model(shop, "--set", "shop.machines=ideal").folder)
        chart = self.chart("#schedule")
        self.assert_points(chart.bars("machine 0"), [(0, 3), (4, 5)])
        self.assert_points(chart.bars("machine 1"), [(0, 4), (4, 6)])
        tip = chart.tip(5, "machine 1")
        self.assertEqual([tip[0], *tip[-4:]], ["job 0", "start", "4", "end", "6"])

    def test_long_names_that_differ_at_their_ends_stay_apart(self):
        first, second = ("long " * 40 + end for end in "AB")
        self.show(self.finished(schedule([(first, 1, first, 0, 2), (second, 1, second, 1, 4)])),
                  width=400)
        self.assertEqual(self.texts("#schedule .legend > span"), [first, second])
        self.assertEqual(len(self.texts("#schedule .lane")), 2)
        self.assertEqual(self.browser.evaluate("() => document.documentElement.scrollWidth"), 400)

    def test_merged_operations_are_explained(self):
        self.show(self.finished(schedule((i, 1, "saw", i, i + 1) for i in range(3000))))
        self.assertIn("3,000 operations", self.text("#schedule .note"))
        self.assertIn("Thinned", self.text("#schedule .note"))


class Grids(PageTest):
    def test_a_grid_has_its_frequency(self):
        run = self.run_model(SOURCE / "examples/generator-loss.yaml")
        self.show(run.folder)
        self.assert_points(self.chart("#frequency").points("grid.frequency"),
                           run.samples("grid.frequency"), delta=0.001)
        self.assertIn(f"{run.results['grid.frequency_min']:.6g} Hz", self.text("#frequency .note"))


class Sweeps(PageTest):
    def test_a_sweep_is_drawn_as_its_closed_form(self):
        folder = self.folder()
        hywarp("sweep", self.write("decay.yaml", DECAY), "--vary", "start=100,200,400",
               "--replications", 2, "--out", folder)
        self.show(folder)
        self.assert_points(self.chart("#sweep").points("mean"),
                           [(start, start * math.exp(-4)) for start in (100, 200, 400)])
        self.assertEqual(self.tiles(), {"Runs": "6", "Combinations": "3", "Replications": "2",
                                        "Failed runs": "0"})

    def test_intervals_are_drawn_against_either_parameter(self):
        self.show(self.folder(summary("rule,n", [
            (rule, n, "r", 5, factor * n, 1, factor * n - 1, factor * n + 2)
            for rule, factor in (("fifo", 1), ("spt", 10)) for n in (1, 2, 4)])))
        self.assert_points(self.chart("#sweep").points("rule=spt", ".whiskers"),
                           [(1, 9), (1, 12), (2, 19), (2, 22), (4, 39), (4, 42)])
        self.browser.evaluate("() => document.querySelector('#sweep select').focus()")
        self.browser.call("Input.dispatchKeyEvent", type="keyDown", windowsVirtualKeyCode=38,
                          key="ArrowUp")
        self.browser.settle()
        self.assertEqual(self.chart("#sweep").tip("spt", 20),
                         ["rule: spt", "n=1", "10 (9 to 12)", "n=2", "20 (19 to 22)",
                          "n=4", "40 (39 to 42)"])

    def test_failed_runs_and_missing_intervals_are_explained(self):
        runs = table("n,replication,seed,error", [(1, 1, 1, ""), (2, 1, 1, "it broke")])
        self.show(self.folder(summary("n", [(1, "r", 1, 3, "", "", ""), (2, "r", 0, *[""] * 4)]),
                              {"sweep.csv": runs}))
        self.assertRegex(self.text(".problem"), "1 of 2 runs failed.*it broke")
        self.assertRegex(self.text("#sweep .note"), "--replications.*no finite value")

    def test_results_that_vary_are_drawn_first(self):
        self.show(self.folder(summary("n", [(n, name, 1, n if name in "ef" else 7, "", "", "")
                                            for n in (1, 2) for name in "abcdef"])))
        self.assertEqual(self.texts("#sweep h3"), [*"abef", "The figures"])

    def test_a_run_and_a_sweep_in_one_folder_are_told_apart(self):
        folder = self.finished()
        hywarp("sweep", self.write("decay.yaml", DECAY), "--out", folder)
        self.show(folder)
        self.assertIn("both a run and a sweep", self.text(".problem"))

    def test_replications_alone_give_one_mean(self):
        folder = self.folder()
        hywarp("sweep", self.write("decay.yaml", DECAY), "--replications", 2, "--out", folder)
        self.show(folder)
        self.assertRegex(self.chart("#sweep").tip("all runs", 0.1465)[-1], r"^0\.1465")


class Gaps(PageTest):
    def test_empty_tables_are_explained(self):
        self.show(self.finished(schedule([]), summary("n", [])))
        for section in ("trajectories", "events", "schedule", "sweep"):
            self.assertRegex(self.text(f"#{section} .note"), "^No ")
        self.assertIn("no output that sent one", self.text("#events .note"))

    def test_a_failed_run_shows_its_error_and_what_it_reached(self):
        model = DECAY.replace("emit: {low: 7}", "set: {level: 0 / 0}")
        run = self.run_model(self.write("broken.yaml", model), status=1)
        self.show(run.folder)
        self.assertIn(run.json("results.json")["error"], self.text(".problem"))
        self.assertEqual(len(self.chart("#trajectories").points("tank.level")), 5)

    def test_a_stopped_run_names_the_missing_files(self):
        self.show(self.folder(samples((t, "x", x) for t, x in SQUARES)))
        self.assertRegex(self.text(".problem"),
                         "not finished.*results.json, stats.json, events.csv")
        self.assert_points(self.chart("#trajectories").points("x"), SQUARES)

    def test_cut_results_are_explained_and_searched(self):
        self.show(self.finished(results({**{f"r[{i}].x": i for i in range(6000)}, "total": 1})))
        self.assertIn("5,000 of the 6,001", self.text("#results .note"))
        self.search("#results", "total")
        self.assertEqual(self.texts(".results div"), ["total1"])


if __name__ == "__main__":
    unittest.main()
