"""Small plants for the tests of handling and processes."""

import json

from command import CommandTest

# Holds the first lot until time 10 or later, and then takes lots as they come.
GATE = {"type": "machine", "time": "max(0, 10 - t)"}


def arrivals(interval, limit, **more):
    return {"type": "source", "interval": interval, "limit": limit, **more}


class ProcessTest(CommandTest):
    def plant(self, components, couplings, status=0, **top):
        model = {"hywarp": 1, "until": 100, "solver": {"rtol": 1e-11, "atol": 1e-13},
                 "components": components, "couplings": couplings, **top}
        return self.run_model(self.write("plant.yaml", json.dumps(model, indent=1)), status=status)

    def line(self, stations, samples=(), status=0, **top):
        """Couples the stations in their order, and the last to a sink."""
        names = [*stations, "end"]
        record = {"events": [f"{name}.out" for name in stations] + ["end.finished"]}
        if samples:
            record["samples"] = {"every": 1, "of": list(samples)}
        return self.plant({**stations, "end": {"type": "sink"}},
                          [f"{a}.out -> {b}.in" for a, b in zip(names, names[1:])],
                          status, record=record, **top)

    def assert_near(self, found, expected, delta=1e-7):
        self.assertEqual(len(found), len(expected), found)
        for one, other in zip(found, expected):
            self.assertAlmostEqual(one, other, delta=delta, msg=f"{found} is not {expected}")

    def assert_times(self, run, port, expected, delta=1e-7):
        self.assert_near([time for time, _ in run.events(port)], expected, delta)

    def assert_results(self, run, owner, **expected):
        for name, value in expected.items():
            self.assertAlmostEqual(run.results[f"{owner}.{name}"], value, places=6, msg=name)

    def assert_refused(self, station, cause):
        run = self.line({"feed": arrivals(1, 1), "it": station}, status=2)
        self.assertRegex(run.stderr, rf"plant\.yaml:\d+.*{cause}")
