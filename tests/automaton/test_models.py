"""What the cases cannot state: the machining ring, samples, draws and the solver's restarts."""

import math
import statistics
import unittest

from command import SOURCE, CommandTest, hywarp


class ModelTest(CommandTest):
    def test_ring_finishes_the_parts_of_the_one_in_c(self):
        model = SOURCE / "benchmarks/machining-ring-automaton.yaml"
        run = self.run_model(model)
        parts = [run.results[f"stage[{i}].parts_finished"] for i in range(1024)]
        self.assertEqual(sum(parts), 35177)
        in_c = self.run_model(self.write("ring.yaml", """
hywarp: 1
until: 100
components: {ring: {type: machining_ring}}
record: {results: ["ring.stage[*].parts_finished"]}
""")).results
        self.assertEqual(parts, [in_c[f"ring.stage[{i}].parts_finished"] for i in range(1024)])
        self.assert_same_files(run, self.run_model(model, ranks=2))

    def test_samples_show_the_state_after_their_instant(self):
        run = self.run_model(self.write("model.yaml", """
hywarp: 1
until: 2
components:
  a:
    type: automaton
    states: {x: 0}
    variables: {n: 0}
    signals: {y: x + 10 * n + (t >= 1)}
    modes:
      rising:
        flow: {x: 2}
        transitions: [{after: 1, set: {x: 5, n: 1}, goto: still}]
      still:
record: {samples: {every: 0.5, of: [a.x, a.n, a.y, a.mode]}}
"""))
        for name, values in {"x": [0, 1, 5, 5, 5], "n": [0, 0, 1, 1, 1], "y": [0, 1, 16, 16, 16],
                             "mode": [0, 0, 1, 1, 1]}.items():
            self.assertEqual([round(value, 9) for _, value in run.samples(f"a.{name}")], values)

    def test_draws_have_their_distributions_and_roll_back(self):
        count = 400
        run, _ = self.assert_one_answer(self.write("model.yaml", f"""
hywarp: 1
until: 10
components:
  a:
    type: automaton
    count: {count}
    states: {{x: "uniform(2, 4)"}}
    variables: {{ticks: 0, heard: 0}}
    inputs: [noise]
    outputs: [noise]
    modes:
      ticking:
        transitions:
          - after: exponential(0.5)
            emit: {{noise: "normal(1, 2)"}}
            set: {{ticks: ticks + 1}}
            goto: ticking
          - {{input: noise, if: "uniform(0, 1) < 0.25", set: {{heard: heard + 1}}}}
couplings: ["a[i].noise -> a[(i + {count // 2}) % {count}].noise"]
record: {{events: ["a[*].noise"], results: ["a[*].x", "a[*].ticks", "a[*].heard"]}}
"""), ranks=(2,))
        for name, mean, variance in [("x", 3, 1 / 3), ("ticks", 20, 20), ("heard", 5, 5)]:
            values = [run.results[f"a[{i}].{name}"] for i in range(count)]
            self.assertAlmostEqual(statistics.mean(values), mean,
                                   delta=4 * math.sqrt(variance / count))
            self.assertAlmostEqual(statistics.variance(values) / variance, 1, delta=0.3)
        noise = [value for _, _, value in run.rows("events.csv")]
        self.assertAlmostEqual(statistics.mean(noise), 1, delta=8 / math.sqrt(len(noise)))
        self.assertAlmostEqual(statistics.stdev(noise), 2, delta=0.1)

    def test_counting_leaves_the_trajectory_alone(self):
        results = self.run_model(self.write("model.yaml", """
hywarp: 1
until: 3
components:
  clock:
    type: automaton
    outputs: [tick]
    modes: {ticking: {transitions: [{after: 0.125, emit: tick, goto: ticking}]}}
  a:
    type: automaton
    count: 2
    states: {x: 1}
    variables: {n: 0, seen: 0}
    inputs: [tick]
    flow: {x: -x}
    transitions: [{input: tick, set: {n: n + 1, seen: x}}]
couplings: ["clock.tick -> a[1].tick"]
record: {results: ["a[*].x", "a[1].n"]}
""")).results
        self.assertEqual(results["a[1].n"], 24)
        self.assertEqual(results["a[1].x"], results["a[0].x"])

    def test_library_lists_the_keys(self):
        listing = hywarp("components", "automaton").stdout
        for key in ("states", "variables", "signal_inputs", "flow", "transitions", "modes"):
            self.assertIn(key, listing)


if __name__ == "__main__":
    unittest.main()
