"""FMUs in optimistic runs and in checkpoints."""

import os
import unittest
from unittest import mock

from components import EXCHANGE, STEPPED, VARIANTS, FmuTest, fmu

# State events are then found late, so that there are stragglers however the ranks are scheduled.
LATE = ("--sync", "optimistic", "--state-events", "estimate", "--estimator", "fixed",
        "--sampling-interval", "3", "--window", "unbounded", "--partition", "block")


def swing(period):
    """Emits 1 and -1 in turn, at state events."""
    return {"type": "automaton", "states": {"x": 0}, "variables": {"side": 1}, "outputs": ["out"],
            "flow": {"x": 1},
            "transitions": [{"when": f"x >= {period}", "emit": {"out": "side"},
                             "set": {"x": 0, "side": "-side"}}]}


class Rollback(FmuTest):
    def plant(self, ability, name="wave"):
        port, variable = ("drive_u", "body.x") if name == "wave" else ("u", "x")
        components = {"swing": {**swing("0.83 + index / 7"), "count": 2}}
        couplings, sampled = [], []
        for version, kind in VARIANTS:
            first, second = f"{kind}{version}", f"after_{kind}{version}"
            components[first] = fmu(name, version, kind, ability, count=2)
            components[second] = fmu("lag", version, kind, ability, count=2)
            couplings += [f"swing[i].out -> {first}[1 - i].{port}",
                          f"{first}[i].event -> {second}[1 - i].u after 0.01"]
            sampled += [f"{first}[*].{variable}", f"{second}[*].x"]
        components["ball"] = fmu("ball", 3, ability=ability)
        # Whatever the FMUs do, this one runs ahead.
        components["tick"] = {"type": "schedule", "times": [0], "period": 0.05}
        components["held"] = {"type": "hold"}
        couplings += [f"ball.bounces -> after_{STEPPED}2[*].u", "tick.out -> held.value",
                      "swing[*].out -> held.value"]
        return self.model(8, components, couplings, record={
            "events": [f"{kind}{version}[*].event" for version, kind in VARIANTS],
            "samples": {"every": 0.25, "of": sampled}, "results": sampled})

    @staticmethod
    def rollbacks(run, kind):
        return sum(entry["rollbacks"] for entry in run.stats["per_type"] if kind in entry["type"])

    def test_one_answer_for_fmus_that_roll_back(self):
        for ability, options in (("serialises", ("--cancellation", "lazy")),
                                 ("saves", ("--state-saving", "7"))):
            model = self.plant(ability)
            sequential = self.run_model(model)
            for ranks in (1, 2):
                with self.subTest(ability=ability, ranks=ranks):
                    run = self.run_model(model, *LATE, *options, ranks=ranks)
                    self.assert_same_files(sequential, run)
                    self.assertEqual(run.stderr, sequential.stderr)
                    for kind in (EXCHANGE, STEPPED):
                        self.assertGreater(self.rollbacks(run, kind), 0)

    def test_one_answer_for_fmus_that_cannot(self):
        model = self.plant("forgets", "lag")
        sequential = self.run_model(model)
        run = self.run_model(model, *LATE, ranks=2)
        self.assert_same_files(sequential, run)
        self.assertEqual(self.rollbacks(run, "fmu"), 0)
        self.assertGreater(self.rollbacks(run, "hold"), 0)

    def test_the_rollback_check_finds_no_trace_of_earlier_questions(self):
        model = self.plant("saves")
        self.assert_same_files(self.run_model(model), self.run_model(model, "--check-rollback"))

    def test_an_error_in_a_future_that_is_undone_does_no_harm(self):
        for version, kind in VARIANTS:
            with self.subTest(version=version, kind=kind):
                model = self.model(
                    2.9, {"f": fmu("boiler", version, kind), "guard": swing(1.5)},
                    ["guard.out -> f.vent"], record={"samples": {"every": 0.7, "of": ["f.x"]}})
                run = self.run_model(model, *LATE)
                self.assertIn("bang", run.stderr)
                self.assert_rows(run.samples("f.x"), [(0.7 * k, 0.7 * k) for k in range(5)])

    def test_a_resumed_run_ends_alike(self):
        model = self.plant("serialises")
        whole = self.run_model(model)
        start = self.run_model(model, *LATE, "--until", "5", "--checkpoint-every", "2.25", ranks=2)
        self.assert_same_files(whole, self.run_model(model, "--resume", start.folder))

    def test_loops_of_signals_roll_back_and_resume_on_other_ranks(self):
        control = {"type": "automaton", "count": 2, "signal_inputs": ["x"], "inputs": ["aim"],
                   "variables": {"goal": 0}, "states": {"sum": 0}, "flow": {"sum": "goal - x"},
                   "signals": {"u": "sum - x"},
                   "transitions": [{"input": "aim", "set": {"goal": "value"}}]}
        components = {"swing": {**swing("0.83 + index / 7"), "count": 2}, "control": control,
                      "a": fmu("lag", 2, count=2), "b": fmu("lag", 3, count=2),
                      "c": fmu("lag", 3, STEPPED, count=2, step=0.25)}
        couplings = ["swing[i].out -> control[1 - i].aim", "control[i].u -> a[i].u",
                     "a[i].x -> b[i].u", "b[i].x -> c[i].u", "c[i].x -> control[i].x"]
        model = self.model(6, components, couplings, record={
            "events": ["c[*].x"], "samples": {"every": 0.3, "of": ["a[*].x", "b[*].x"]}})
        whole = self.run_model(model)
        start = self.run_model(model, *LATE, "--until", "4", "--checkpoint-every", "1.75", ranks=2)
        self.assertGreater(self.rollbacks(start, "fmu"), 0)
        self.assert_same_files(whole, self.run_model(model, "--resume", start.folder, ranks=3))

    def test_checkpoints_are_refused_with_the_cause(self):
        for component, cause in ((fmu("lag", ability="saves"), "cannot serialise its state"),
                                 (fmu("lag", rollback="off"), "'rollback: off'")):
            run = self.run_model(self.model(2, {"f": component}), "--checkpoint-every", "1",
                                 status=2)
            self.assertIn(cause, run.stderr)

    @mock.patch.dict(os.environ,
                     ASAN_OPTIONS=os.environ.get("ASAN_OPTIONS", "") + ":quarantine_size_mb=0")
    def test_memory_stays_flat(self):
        # A saved state has over 450 bytes, so keeping them all would add more than 40 MB.
        components = {"steps": fmu("stair", 2, STEPPED, step=0.01, period=1e6),
                      "events": fmu("stair", period=0.01)}
        model = self.model(1, components, record={})
        for sync in ("sequential", "optimistic"):
            short, long = (self.run_model(model, "--until", until, "--sync", sync)
                           .stats["peak_rss_bytes"] for until in (50, 500))
            self.assertLess(long - short, 8e6)


if __name__ == "__main__":
    unittest.main()
