"""The drawings of scaling.csv, read back against their axes."""

import unittest

from command import hywarp
from folders import ReportTest, table
from page import PageTest

HEADER = ("workload,scaling,simulator,ranks,size,runs,planned,seconds,unit,rate,rate_low,rate_high,"
          "speedup,speedup_low,speedup_high,lead,problem")


def point(workload, ranks, speedup, scaling="strong", simulator="hywarp", lead="", runs=3):
    rate = 2e6 * speedup
    return (workload, scaling, simulator, ranks, 100, runs, 3, 1 / speedup, "events", rate,
            rate / 2, rate * 2, speedup, speedup - 0.25, speedup + 0.5, lead, "")


def failure(workload, ranks, problem):
    return (workload, "strong", "hywarp", ranks, 100, 0, 3, "", "events", *[""] * 7, problem)


def scaling(*rows):
    return {"scaling.csv": table(HEADER, rows)}


class Reading(ReportTest):
    def test_a_spreadsheets_copy_reads_the_same(self):
        clean = scaling(point("ring", 1, 1), point("ring", 2, 1.6))
        saved = clean["scaling.csv"].replace(",", ";").replace(".", ",").replace("strong", "Strong")
        points = self.data(self.folder({"scaling.csv": saved.encode("utf-16")}))["scaling"]
        self.assertEqual([one["speedup"] for one in points], [1, 1.6])
        self.assertEqual(points, self.data(self.folder(clean))["scaling"])

    def test_a_bad_cell_is_named(self):
        for row, cause in ((point("ring", 0, 1), "a whole number above 0 for 'ranks', not '0'"),
                           (point("ring", 1, 1, "so"), "strong or weak for 'scaling', not 'so'"),
                           (point("ring", 1, 1, lead="far"), "a number for 'lead', not 'far'")):
            process = hywarp("report", self.folder(scaling(row)))
            self.assertEqual(process.returncode, 2)
            self.assertIn(f"scaling.csv:2: expected {cause}", process.stderr)


class Drawing(PageTest):
    def assert_line(self, selector, name, expected, kind=".stroke"):
        """`expected` has rank counts, which the axis shows as names."""
        chart = self.chart(selector)
        places = [(chart.x.value(chart.x.pixel(str(ranks))), y) for ranks, y in expected]
        self.assert_points(chart.points(name, kind), places)

    def test_speed_up_and_efficiency_are_drawn_beside_the_ideal(self):
        self.show(self.folder(scaling(point("ring", 16, 8), point("ring", 1, 1),
                                      point("ring", 2, 1.5), point("ring", 4, 3.6, "weak"),
                                      point("ring", 1, 1, "weak"))))
        speedup, efficiency = (f"#strong-scaling .cards .card:nth-child({n})" for n in (1, 2))
        self.assert_line(speedup, "ring", [(1, 1), (2, 1.5), (16, 8)])
        self.assert_line(speedup, "ideal", [(1, 1), (2, 2), (16, 16)])
        self.assert_line(efficiency, "ring", [(1, 100), (2, 75), (16, 50)])
        self.assert_line("#weak-scaling .cards .card:first-child", "ring",
                         [(1, 0.75), (1, 1.5), (4, 3.35), (4, 4.1)], ".whiskers")
        self.assertEqual(self.tiles(), {"ring": "8×"})
        self.assertEqual(self.rows("#weak-scaling")[1],
                         ["ring", "4", "100", "3", "278 ms", "7.2M events/s", "3.6", "90%"])
        self.assertEqual(self.texts(".problem") + self.texts("#peers"), [])

    def test_peers_are_drawn_by_their_rates(self):
        self.show(self.folder(scaling(
            point("phold", 1, 1), point("phold", 2, 2), point("plant", 1, 1),
            point("phold", 2, 0.5, simulator="ROSS", lead=4))))
        self.assertEqual(self.texts("#peers h3"), ["phold, strong scaling"])
        self.assert_line("#peers", "hywarp", [(1, 2), (2, 4)])
        self.assert_line("#peers", "ROSS", [(2, 1)])
        self.assertEqual(self.rows("#peers")[3][-1], "4")
        self.assertNotIn("ROSS", self.text("#strong-scaling"))

    def test_failed_and_missing_runs_are_told(self):
        self.show(self.folder(scaling(failure("grid", 1, "<b>no memory</b>"), point("grid", 2, 2),
                                      point("grid", 4, 3, runs=1))))
        self.assertRegex(self.text(".problem"), "grid.* on 1 rank: <b>no memory</b>.*--resume")
        self.assert_line("#strong-scaling .cards .card:first-child", "grid", [(2, 2), (4, 3)])
        self.assertIn("count as fully efficient", self.text("#strong-scaling .note"))

    def test_a_table_without_figures_draws_nothing_wrong(self):
        self.show(self.folder(scaling(failure("grid", 1, "it broke"))))
        self.assertEqual(self.tiles(), {})
        self.show(self.folder(scaling()))
        self.assertEqual(self.texts(".problem"), ["scaling.csv has no rows."])


if __name__ == "__main__":
    unittest.main()
