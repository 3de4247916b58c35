"""Random guards on an oscillator, against a dense search of its closed form.

Their terms cancel, so rounding makes them flicker near zero: each crossing must still fire once.
"""

import math
import os
import random
import unittest

from command import CommandTest

END = 20
POINTS = 20000
TERMS = ["x", "v", "x*v", "x*x*x", "sin(7*x)", "cos(9*t)", "exp(v)", "abs(x)", "sqrt(x+2)",
         "1/(v+3)", "sin(23*t+x)", "atan2(x, v+2)", "max(x, v)", "(x+100)*(v+100)-100*(x+v+100)"]


def random_guard(draw):
    terms = [f"{draw.uniform(-1, 1):.3f}*({term})" for term in draw.sample(TERMS, 3)]
    return f"{' + '.join(terms)} + {draw.uniform(-0.3, 0.3):.3f}"


def rising_times(guard):
    function = eval(f"lambda x, v, t: {guard}", vars(math).copy())

    def holds(t):
        return function(math.sin(t), math.cos(t), t) > 0

    times = [0] if holds(0) else []
    grid = [holds(END * i / POINTS) for i in range(POINTS + 1)]
    for i in range(POINTS):
        if grid[i + 1] and not grid[i]:
            low, high = END * i / POINTS, END * (i + 1) / POINTS
            for _ in range(30):
                middle = (low + high) / 2
                low, high = (low, middle) if holds(middle) else (middle, high)
            times.append(high)
    return times


class RandomGuards(CommandTest):
    def test_each_crossing_fires_once(self):
        draw = random.Random(1)
        guards = [random_guard(draw) for _ in range(int(os.environ.get("HYWARP_GUARDS", 40)))]
        lines = ["hywarp: 1", f"until: {END}", "solver: {rtol: 1e-11, atol: 1e-13}", "components:"]
        for i, guard in enumerate(guards):
            lines.append(f"  g{i}: {{type: automaton, states: {{x: 0, v: 1}}, "
                         f"outputs: [up, twin, down], inputs: [echo], variables: {{n: 0}},"
                         f" flow: {{x: v, v: -x}}, solver: {{method: {('auto', 'adams')[i % 2]}}},"
                         f" transitions: [{{when: '{guard} > 0', emit: up}},"
                         f" {{when: '3 * ({guard}) >= 0', emit: twin}},"
                         f" {{input: echo, set: {{n: n + 1}}}}, {{when: n * t < -1}},"
                         f" {{when: '{guard} < 0', emit: down}}]}}")
        # The echo changes the mode, and so restarts the solver once more at the same instant.
        lines += ["couplings:", *(f"  - g{i}.up -> g{i}.echo" for i in range(0, len(guards), 3))]
        run, _ = self.assert_one_answer(self.write("guards.yaml", "\n".join(lines)), ranks=(2,))
        self.assertEqual(run.stats["unbounded_steps"], 0)
        found = {}
        for time, port, _ in run.rows("events.csv"):
            found.setdefault(port, []).append(time)
        self.assertGreater(sum(map(len, found.values())), 5 * len(guards))
        for i, guard in enumerate(guards):
            rising, falling = rising_times(guard), rising_times(f"-({guard})")
            for port, expected in (("up", rising), ("twin", rising), ("down", falling)):
                with self.subTest(guard=guard, port=port):
                    times = found.get(f"g{i}.{port}", [])
                    self.assertEqual(len(times), len(expected))
                    for time, true_time in zip(times, expected):
                        self.assertAlmostEqual(time, true_time, delta=1e-6)


if __name__ == "__main__":
    unittest.main()
