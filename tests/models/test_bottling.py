"""The bottling plant, and the discrete components that it is made of."""

import itertools
import unittest

from command import SANITIZED, SOURCE, CommandTest

PLANT = SOURCE / "examples/bottling.yaml"
LINES = 12
SMALL = ("--set", f"lines={LINES}", "--until", 150)


def influx_spans(run, line, until):
    opened = [time for time, _ in run.events(f"supervisor[{line}].open_influx")]
    closed = [time for time, _ in run.events(f"supervisor[{line}].close_influx")]
    return list(zip(opened, [*closed, until]))


class PlantTest(CommandTest):
    def test_liquid_is_conserved_and_bottles_are_packed(self):
        run = self.run_model(PLANT, *SMALL, "--set", "filler.level=1.2")
        results = run.results
        spans = [span for line in range(LINES) for span in influx_spans(run, line, 150)]
        supplied = 0.5 * sum(end - start for start, end in spans)
        self.assertAlmostEqual(results["filler.volume_supplied"], supplied, delta=1e-6)
        self.assertAlmostEqual(results["filler.volume_poured"] + results["filler.volume_stored"],
                               supplied + LINES * 2 * 1.2, delta=1e-6)
        self.assertGreater(results["filler.bottles"], 960)
        self.assertEqual(results["crates.packs"], results["filler.bottles"] // 24)
        self.assertEqual(results["pallets.packs"], results["filler.bottles"] // 960)

    def test_no_more_lines_draw_than_there_are_taps(self):
        run = self.run_model(PLANT, *SMALL, "--set", "tap_share=0.25")
        spans = [influx_spans(run, line, 150) for line in range(LINES)]
        changes = sorted(change for start, end in itertools.chain(*spans)
                         for change in ((start, 1), (end, -1)))
        self.assertEqual(max(itertools.accumulate(step for _, step in changes)), 3)
        self.assertGreater(run.results["supervisor.stops"], 0)
        # A line that stalled after a stop would never need a second refill.
        self.assertGreaterEqual(min(map(len, spans)), 2)

    def test_late_estimates_roll_back_on_one_rank(self):
        stats = self.run_model(PLANT, "--sync", "optimistic").stats
        for counter in ("early_state_events", "rollbacks", "anti_messages"):
            self.assertGreater(stats[counter], 0, counter)

    def test_one_answer(self):
        self.assert_one_answer(PLANT, "--until", 150, ranks=(2,) if SANITIZED else (1, 2, 3, 4))


class PartsTest(CommandTest):
    def run_text(self, text, status=0):
        return self.run_model(self.write("model.yaml", "hywarp: 1\n" + text), status=status)

    def test_schedule_shifts_and_repeats(self):
        run = self.run_text("""
until: 12
components:
  source: {type: schedule, times: [0, 2.5, 2.5], values: [7, -1, 3], start: 2 / 2, period: 10}
  once: {type: schedule, times: 4}
""")
        self.assertEqual(run.events("source.out"), [(1, 7), (3.5, -1), (3.5, 3), (11, 7)])
        self.assertEqual(run.events("once.out"), [(4, 1)])

    def test_bad_schedules(self):
        for settings, cause in {
            "start: 1": "is required; add it: a list of numbers",
            "times: [2, 1]": "rising order",
            "times: [-1]": "0 or more",
            "times: [[1]]": "numbers",
            "times: [1, 2], values: [1]": "as many values as times",
            "times: [0, 3], period: 2": "period",
        }.items():
            with self.subTest(settings):
                run = self.run_text(f"components:\n  s: {{type: schedule, {settings}}}\n", status=2)
                self.assertIn(cause, run.stderr)

    def test_conveyor_halts_and_goes_on(self):
        run = self.run_text("""
components:
  belt: {type: bottle_conveyor, move_time: 2}
  move: {type: schedule, times: [3, 3.5]}
  stop: {type: schedule, times: [4, 10]}
  restart: {type: schedule, times: [7, 11, 12]}
couplings: [move.out -> belt.move, stop.out -> belt.stop, restart.out -> belt.restart]
record: {events: [belt.bottle_arrived]}
""")
        self.assertEqual(run.events("belt.bottle_arrived"), [(2, 1), (8, 2), (11, 2)])

    def test_conveyor_jams(self):
        """A move takes 1 + 0.25 * 4 on average, with a variance of 7."""
        results = self.run_text("""
until: 20000
components:
  belt: {type: bottle_conveyor, move_time: 1, jam_chance: 0.25, jam_time: 4}
  moves: {type: packer, size: 1}
couplings: [belt.bottle_arrived -> belt.move after 1e-9, belt.bottle_arrived -> moves.item]
record: {}
""").results
        self.assertAlmostEqual(results["moves.packs"], 10000, delta=4 * (20000 * 7 / 8) ** 0.5)
        self.assertAlmostEqual(results["belt.jams"] / results["moves.packs"], 0.25, delta=0.02)

    def test_lines_take_turns_at_the_supply(self):
        """Line 2 asks first. Line 1 gets the tap at the very end of its patience; line 0 stops."""
        run = self.run_text("""
until: 10
components:
  low: {type: schedule, count: 3, times: 0, start: 3 - index}
  line: {type: supervisor, count: 3, patience: 2}
  supply: {type: supply, taps: 1, switch_time: 0.5}
couplings:
  - low[i].out -> line[i].underfilled
  - line[i].open_influx -> line[i].overfilled after 2
  - line[*].request -> supply.request
  - line[*].release -> supply.release
""")
        opened = [run.events(f"line[{i}].open_influx") for i in range(3)]
        self.assertEqual(opened, [[(6.5, 1)], [(4, 1)], [(1.5, 1)]])
        self.assertEqual(run.events("line[0].stop"), [(5, 1)])
        self.assertEqual(run.events("line[0].restart"), [(6.5, 1)])
        for name, value in {"line.stops": 1, "line.time_stopped": 1.5, "line.refills": 3,
                            "supply.grants": 3, "supply.wait_mean": 1.5, "supply.wait_max": 3,
                            "supply.utilisation": 0.75}.items():
            self.assertEqual(run.results[name], value, name)

    def test_release_without_a_grant_fails_the_run(self):
        run = self.run_text("""
components:
  source: {type: schedule, times: 1}
  supply: {type: supply}
couplings: [source.out -> supply.release]
""", status=1)
        self.assertIn("no tap was in use", run.stderr)


if __name__ == "__main__":
    unittest.main()
