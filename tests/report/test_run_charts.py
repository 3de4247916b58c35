"""What the page shows of a run's statistics, and how it looks."""

import unittest

from command import SOURCE
from folders import COLUMNS, samples, seconds, stats
from page import PageTest, number


def card(section, place):
    return f"#{section} .card:nth-child({place})"


def timeline(ranks):
    """GVT gains 10 a second, and rank r is r + 1 ahead. One event in four is undone."""
    return {"columns": COLUMNS, "rows": [[rank, s, 10 * s, 10 * s + rank + 1, 30 * s, 10 * s]
                                         for rank in range(ranks) for s in range(4)]}


def blame(culprit, victim, rollbacks, undone):
    return {"culprit": culprit, "victim": victim, "rollbacks": rollbacks,
            "events_rolled_back": undone}


class Statistics(PageTest):
    def test_clocks_and_efficiency_are_drawn_against_wall_time(self):
        self.show(self.finished(stats(timeline=timeline(2))))
        clocks, leads, efficiency = (self.chart(card("progress", i)) for i in (1, 2, 3))
        self.assert_points(clocks.points("GVT")[::2], [(s, 10 * s) for s in range(4)])
        self.assert_points(clocks.points("rank 1"), [(s, 10 * s + 2) for s in range(4)])
        self.assert_points(leads.points("rank 1"), [(s, 2) for s in range(4)])
        self.assert_points(efficiency.points("rank 0"), [(s, 75) for s in (1, 2, 3)])

    def test_64_ranks_fit(self):
        self.show(self.finished(stats(64, timeline=timeline(64))))
        chart = self.chart(card("progress", 2))
        self.assert_points(chart.points("rank 63"), [(s, 64) for s in range(4)])
        self.assert_points(self.chart(card("progress", 3)).points("rank 63"),
                           [(s, 75) for s in (1, 2, 3)])
        tip = chart.tip(2, 40)
        self.assertIn("rank 39", tip)
        self.assertIn("and 54 more", tip)
        self.press("#work", "Show more (52 rows left)")
        self.assertEqual([row[0] for row in self.rows("#work tbody")], list(map(str, range(64))))

    def test_wall_time_is_divided_by_activity(self):
        ranks = [{"rank": 0, "seconds": seconds(executing=3, waiting=1)}]
        self.show(self.finished(stats(1, per_rank=ranks)))
        widths = self.browser.evaluate("""() => [...document.querySelectorAll('.stack span')]
            .map(part => [part.offsetWidth / part.parentNode.offsetWidth])""")
        self.assert_points(widths, [(0.75,), (0,), (0,), (0,), (0,), (0.25,)])

    def test_rollbacks_are_shown_by_type_cause_and_depth(self):
        self.show(self.finished(stats(
            primary_rollbacks=70, early_event_rollbacks=20, secondary_rollbacks=30,
            rollback_depths=[0, 60, 0, 40] + [0] * 12, who_rolls_back_whom=[
                blame("a", "b", 10, 100), blame("b", "a", 85, 150), blame("a", "a", 5, 2500)])))
        matrix, causes, offenders, depths = (self.rows(card("rollbacks", i)) for i in range(1, 5))
        self.assertEqual(matrix, [["", "a", "b"], ["a", "2,500", "100"], ["b", "150", ""]])
        self.assertEqual(causes[1:], [["straggler", "50", "50%"],
                                      ["early state event", "20", "20%"],
                                      ["anti-message", "30", "30%"]])
        self.assertEqual(offenders[1:], [["a", "2,600", "15"], ["b", "150", "85"]])
        self.assertEqual(depths[1:], [["1", "60"], ["2 to 3", "0"], ["4 to 7", "40"]])

    def test_the_page_of_a_parallel_run_agrees_with_its_files(self):
        run = self.run_model(SOURCE / "examples/bottling.yaml", "--set", "lines=8", "--until", 40,
                             "--trace", ranks=3)
        self.show(run.folder)
        self.assertEqual(number(self.tiles()["Events"]), run.stats["events_committed"])
        self.assertEqual(self.texts(card("progress", 1) + " .legend button"),
                         ["GVT", "rank 0", "rank 1", "rank 2"])
        self.assertAlmostEqual(self.chart("#progress").points("GVT")[-1][1], 40, delta=0.02)
        for place in (2, 4):
            counts = [number(row[1]) for row in self.rows(card("rollbacks", place))[1:]]
            self.assertEqual(sum(counts), run.stats["rollbacks"])
        self.assertEqual(self.rows(card("rollbacks", 3))[0][0], "Component")
        self.assertNotIn("–", self.text(".tile"))


class Looks(PageTest):
    def is_dark(self):
        colour = self.browser.evaluate("() => getComputedStyle(document.body).backgroundColor")
        return int(colour.removeprefix("rgb(").split(",")[0]) < 128

    def test_the_theme_follows_the_system_until_it_is_switched(self):
        self.show(self.finished(), scheme="dark")
        self.assertTrue(self.is_dark())
        self.press("header", "Light")
        self.assertFalse(self.is_dark())

    def test_long_names_fit_a_narrow_window(self):
        self.show(self.finished(samples([(0, "x" * 300, 1), (0, "y", 1)]),
                                stats(timeline=timeline(2))), width=400)
        self.assertEqual(self.browser.evaluate("() => document.documentElement.scrollWidth"), 400)


if __name__ == "__main__":
    unittest.main()
