"""A case file in place of a model file, and the warnings that it can give."""

import unittest

from command import CommandTest, hywarp

CASE = """function mpc = pair
mpc.version = '2';
mpc.baseMVA = 100;
mpc.bus = [
1 3 0  0 0 0 1 1 0 230 1 1.1 0.9
2 2 50 0 0 0 1 1 0 230 1 1.1 0.9
];
mpc.gen = [
1 40 0 0 0 1 100 1 200 0
2 10 0 0 0 1 100 {status} 300 0
];
mpc.branch = [
1 2 0 0.1 0 0 0 0 0 0 1 -360 360
];
"""
DC_LINE = "mpc.dcline = [1 2 1 5 5 0 0 1 1 0 9 0 0 0 0 0 0];\n"


def settled_hz(lost_mw, rating_mw, droop=0.05):
    return 60 * (1 - droop * lost_mw / rating_mw)


class BareCase(CommandTest):
    def case(self, status=1, more=""):
        return self.write("pair.txt", CASE.format(status=status) + more)

    def test_loses_its_largest_generator(self):
        run = self.run_model(self.case())
        self.assertEqual(run.json("results.json")["end_time"], 30)
        self.assertEqual(run.events("grid.generator_tripped"), [(1, 2)])
        self.assertEqual(len(run.samples("grid.frequency")), 601)
        self.assertIn("grid.monitor", hywarp("check", self.case()).stdout)

    def test_passes_over_a_reference_generator_that_the_flow_starts_below_zero(self):
        text = CASE.format(status=1).replace("1 200 0", "1 400 0").replace("2 10 0", "2 60 0")
        run = self.run_model(self.write("surplus.m", text), "--until", 2)
        self.assertEqual(run.events("grid.generator_tripped"), [(1, 2)])

    def test_keeps_its_only_generator(self):
        run = self.run_model(self.case(status=0), "--until", 2)
        self.assertEqual(run.rows("events.csv"), [])
        self.assertEqual([hz for _, hz in run.samples("grid.frequency")], [60] * 41)

    def test_control_can_be_switched_off(self):
        run = self.run_model(self.case(), "--set", "grid.control=off")
        self.assertAlmostEqual(run.samples("grid.frequency")[-1][1], settled_hz(10, 200), 4)
        self.assertNotIn("monitor", hywarp("check", self.case(), "--set", "grid.control=0").stdout)

    def test_the_scenario_can_be_replaced(self):
        run = self.run_model(self.case(), "--set", "grid.scenario=[]", "--until", 2)
        self.assertEqual(run.results["grid.generators_tripped"], 0)
        run = self.run_model(self.case(), "--set", "grid.control=no",
                             "--set", "grid.scenario={at: 0, bus: 2, add_load_mw: 20}")
        self.assertAlmostEqual(run.samples("grid.frequency")[-1][1], settled_hz(20, 500), 4)

    def test_a_binary_case_gets_advice(self):
        run = self.run_model(self.write("pair.mat", b"MATLAB 5.0 MAT-file\0\1IM"), status=2)
        self.assertIn("savecase", run.stderr)

    def test_a_warning_is_printed_once(self):
        case = self.case(more=DC_LINE)
        checked = hywarp("check", case, "--quiet")
        self.assertEqual(checked.returncode, 0)
        self.assertRegex(checked.stderr, r"\Ahywarp: warning: \S*pair.txt:15\b.*\n\Z")
        run = self.run_model(case, "--quiet", "--until", 0, ranks=2)
        self.assertEqual(run.stderr.count(checked.stderr), 1)


if __name__ == "__main__":
    unittest.main()
