"""What the engine does for factories: formulas, ports that carry parts, and a large plant."""

import unittest

from command import SOURCE, CommandTest

LINES = """hywarp: 1
until: 100
parameters: {pace: 10, slow: 1}
types:
  mill: {type: machine, parameters: {size: 1 + index}, time: %s}
components:
  orders: {type: source, count: 3, interval: pace}
  mill: {type: mill, count: 3}
  done: {type: sink, count: 3}
  clock: {type: schedule, times: [1]}
couplings:
  - orders[i].out -> mill[i].in
  - mill[i].out -> done[i].in%s
record: {events: ["done[*].finished"]}
"""


class Plants(CommandTest):
    def lines(self, time, *options, more="", status=0):
        return self.run_model(self.write("lines.yaml", LINES % (time, more)), *options,
                              status=status)

    def times(self, run, line):
        return [value for _, value in run.events(f"done[{line}].finished")]

    def test_a_formula_sees_the_parameters_of_its_element(self):
        run = self.lines("2 * size + index / 4")
        self.assertEqual([set(self.times(run, i)) for i in range(3)], [{2}, {4.25}, {6.5}])

    def test_other_parameters_meet_the_same_random_numbers(self):
        time = "'slow * uniform(0, 1)'"
        first = self.lines(time)
        second = self.lines(time, "--set", "slow=3", "--set", "pace=7")
        self.assertGreater(len(set(self.times(first, 0))), 8)
        self.assertNotEqual(self.times(first, 0), self.times(first, 1))
        for one, other in zip(self.times(first, 0), self.times(second, 0)):
            self.assertAlmostEqual(3 * one, other)

    def test_parts_on_their_way_are_work_in_progress(self):
        run = self.lines("2", "--set", "warmup=19.5", "--until", 99.5, more=" after 3")
        self.assertAlmostEqual(run.results["factory.cycle_time"], 5)
        self.assertAlmostEqual(run.results["factory.wip"], 3 * 5 / 10)
        self.assertAlmostEqual(run.results["mill.busy"], 0.2)

    def test_an_input_for_parts_takes_nothing_else(self):
        run = self.lines("1", more="\n  - clock.out -> mill[0].in", status=2)
        self.assertIn("clock.out is coupled to mill[0].in, which takes only parts", run.stderr)

    def test_a_misspelt_argument_gets_a_suggestion(self):
        self.assertIn("'work'", self.lines("2 * wrok", status=2).stderr)

    def test_a_file_of_arrivals_may_have_remarks(self):
        self.write("orders.csv", "Time;Remarks;Quantity\n1,5;rush, 2.000 due;2\n4;;1\n")
        run = self.run_model(self.write("orders.yaml", """hywarp: 1
components: {orders: {type: source, file: orders.csv}, done: {type: sink}}
couplings: [orders.out -> done.in]
record: {events: [orders.out]}
"""))
        self.assertEqual(run.events("orders.out"), [(1.5, 1), (1.5, 2), (4, 3)])

    def test_ten_thousand_machines_give_one_answer(self):
        options = SOURCE / "benchmarks" / "plant.yaml", "--until", 12, "--set", "warmup=5"
        run = self.run_model(*options)
        self.assertGreater(run.results["factory.wip"], 4000)
        self.assert_same_files(run, self.run_model(*options, ranks=2))


if __name__ == "__main__":
    unittest.main()
