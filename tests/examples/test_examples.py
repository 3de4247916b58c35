"""The example models against independent calculations, and on one rank and two."""

import math
import unittest

import expected
from command import SOURCE
from rows import RowsTest

EXAMPLES = SOURCE / "examples"
TIGHT = ("--set", "solver.rtol=1e-11", "--set", "solver.atol=1e-13")


class ExamplesTest(RowsTest):
    def run_example(self, name, *options):
        run = self.run_model(EXAMPLES / name, *options)
        self.assert_same_files(run, self.run_model(EXAMPLES / name, *options, ranks=2))
        return run

    def test_ball(self):
        run = self.run_example("ball.yaml")
        *bounces, (rest, _) = expected.ball_impacts()
        self.assert_rows(run.events("ball.bounce"), bounces)
        self.assert_rows(run.events("ball.rest"), [(rest, 1)])
        self.assertEqual(run.results["ball.bounces"], len(bounces))
        self.assertEqual(run.samples("ball.h")[-1], (5, 0))

    def test_ball_that_never_rests_is_zeno(self):
        run = self.run_model(EXAMPLES / "ball.yaml", "--set", "least_speed=0", status=1)
        self.assertIn("Zeno", run.stderr)

    def assert_same_filler(self, automaton, library):
        for port in ("move_conveyor", "underfilled", "overfilled"):
            self.assertTrue(library.events(f"filler.{port}"))
            self.assert_rows(automaton.events(f"filler.{port}"), library.events(f"filler.{port}"))
        for state in ("level", "poured"):
            self.assert_rows(automaton.samples(f"filler.{state}"),
                             library.samples(f"filler.{state}"))

    def test_filler(self):
        run = self.run_example("filler-automaton.yaml", *TIGHT)
        self.assert_same_filler(run, self.run_model(EXAMPLES / "filler.yaml", *TIGHT))
        self.assert_rows(run.events("filler.move_conveyor")[:1], [(0.5 - 4 * math.log(0.875), 1)])

    def test_filler_that_is_stopped_and_restarted(self):
        def interrupted(name):
            text = (EXAMPLES / name).read_text(encoding="utf-8").replace("\ncouplings:\n", """
  halt: {type: schedule, times: [40.3]}
  resume: {type: schedule, times: [45]}
couplings:
  - halt.out -> filler.stop
  - resume.out -> filler.restart
  - halt.out -> filler.open_influx after 1
  - halt.out -> filler.bottle_arrived after 1
  - resume.out -> filler.bottle_arrived after 1
""")
            return self.run_model(self.write(name, text), *TIGHT)

        self.assert_same_filler(interrupted("filler-automaton.yaml"), interrupted("filler.yaml"))

    def test_engine(self):
        run = self.run_example("engine.yaml")
        sparks, cycles = expected.engine_events(2)
        self.assert_rows(run.events("engine.spark"), sparks, near=1e-6)
        self.assert_rows(run.events("engine.cycle"), cycles, near=1e-6)

    def test_network_control(self):
        run = self.run_example("network-control.yaml")
        samples = expected.network_samples(0.2, 301)
        self.assert_rows(run.samples("plant.x"), [(k / 10, x) for k, x in enumerate(samples)])
        self.assertLess(abs(run.results["plant.x"]), 1e-9)

    def test_network_control_goes_unstable_with_delay(self):
        for delay, grows in ((0.54, False), (0.57, True), (0.7, True)):
            with self.subTest(delay=delay):
                run = self.run_model(EXAMPLES / "network-control.yaml", "--set", f"delay={delay}")
                rows = run.samples("plant.x")
                samples = expected.network_samples(delay, 301)
                self.assert_rows(rows, [(k / 10, x) for k, x in enumerate(samples)], near=1e-6)
                sizes = [abs(x) for _, x in rows]
                self.assertEqual(max(sizes[-50:]) > max(sizes[:50]), grows)

    def test_thermostats(self):
        run = self.run_example("thermostats.yaml")
        for index, switches in enumerate(expected.thermostat_switches(8, 100)):
            self.assert_rows(run.events(f"room[{index}].heating"), switches, near=1e-6)
            self.assertEqual(run.results[f"room[{index}].starts"], sum(on for _, on in switches))

    def test_wheelchair(self):
        run = self.run_example("wheelchair.yaml")
        pushes, end = expected.wheelchair_journey(40)
        self.assert_rows(run.events("operator.left"), pushes, near=1e-6)
        self.assert_rows(run.events("operator.forward"), [(1, 1), (pushes[-1][0], 0)], near=1e-6)
        for name, value in zip(("x", "y", "heading"), end):
            self.assertAlmostEqual(run.results[f"chair.body.{name}"], value, delta=1e-6)


if __name__ == "__main__":
    unittest.main()
