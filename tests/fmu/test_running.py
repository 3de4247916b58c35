"""FMUs of both versions and kinds against closed forms."""

import math
import unittest

from components import EXCHANGE, STEPPED, VARIANTS, VERSIONS, FmuTest, fmu, schedule

VARIABLE_STEP = 'canHandleVariableCommunicationStepSize="true"'


def landings(count, e=0.7):
    first = math.sqrt(2 / 9.81)
    return [first * (1 + 2 * sum(e ** k for k in range(1, n + 1))) for n in range(count)]


def by_variant(name, **settings):
    """Run side by side, they save starts of the command."""
    return {f"{kind}{version}": fmu(name, version, kind, **settings) for version, kind in VARIANTS}


class BothKinds(FmuTest):
    def test_ball_follows_its_parabolas(self):
        balls = by_variant("ball")
        samples = {"every": 0.2, "of": [f"{name}.h" for name in balls]}
        run = self.run_model(self.model(1, balls, record={"samples": samples}))
        first = landings(1)[0]
        heights = [(t, 1 - 4.905 * t * t if t < first else
                    0.7 * 9.81 * first * (t - first) - 4.905 * (t - first) ** 2)
                   for t in (0, 0.2, 0.4, 0.6, 0.8, 1)]
        for name in balls:
            self.assert_rows(run.samples(f"{name}.h"), heights)

    def test_an_array_of_hundreds_runs(self):
        lags = {"lag": fmu("lag", tau=0.5, count=300), "step": schedule([0], [2])}
        run = self.run_model(self.model(1, lags, ["step.out -> lag[*].u"],
                                        record={"results": "lag[*].x"}))
        for index in (0, 299):
            self.assertAlmostEqual(run.results[f"lag[{index}].x"], 2 * (1 - math.exp(-2)),
                                   delta=1e-7)

    def test_a_message_between_points_takes_effect_at_its_time(self):
        lags = by_variant("lag", tau=0.5, inputs=["gain"])
        sources = {"step": schedule([0.25], [2]), "gain": schedule([0.65], [3])}
        couplings = [f"step.out -> {name}.u" for name in lags]
        couplings += [f"gain.out -> {name}.gain" for name in lags]
        run = self.run_model(self.model(1, {**lags, **sources}, couplings,
                                        record={"results": [f"{name}.x" for name in lags]}))
        expected = 2 * (1 - math.exp(-1.5)) + 4 * (1 - math.exp(-0.7))
        for name in lags:
            self.assertAlmostEqual(run.results[f"{name}.x"], expected, delta=1e-7)

    def test_discrete_outputs_are_emitted_when_they_change(self):
        logics = by_variant("logic", parameters={"gear": "fast", "label": "hello"})
        button = schedule([0.1, 0.3, 0.5, 0.7], [1, 1, 0, 1])
        run = self.run_model(self.model(1, {**logics, "button": button},
                                        [f"button.out -> {name}.pressed" for name in logics]))
        for name in logics:
            late = 0.1 if name == f"{STEPPED}2" else 0  # it has no event mode
            self.assert_rows(run.events(f"{name}.presses"),
                             [(0, 0), (0.1 + late, 1), (0.7 + late, 2)])
            self.assertEqual(run.events(f"{name}.speed"), [(0, 5)])
            self.assertEqual(run.events(f"{name}.length"), [(0, 5)])

    def test_time_events(self):
        run = self.run_model(self.model(0.8, by_variant("stair", period=0.25)))
        for name in by_variant("stair"):
            times = (0, 0.3, 0.5, 0.8) if name == f"{STEPPED}2" else (0, 0.25, 0.5, 0.75)
            self.assertEqual(run.events(f"{name}.count"), list(zip(times, range(4))))

    def test_the_fmu_ends_the_run(self):
        for version, kind in VARIANTS:
            with self.subTest(version=version, kind=kind):
                run = self.run_model(self.model(5, {"f": fmu("ending", version, kind)}, record={
                    "results": ["f.x"], "samples": {"every": 0.5, "of": ["f.x"]}}))
                self.assertAlmostEqual(run.results["f.x"], 1.25, delta=1e-9)
                self.assertEqual(run.samples("f.x")[-1][0], 1)
                self.assertIn("f: the FMU has ended the simulation at its time 1.25", run.stderr)


class ModelExchange(FmuTest):
    def test_landings_are_events_until_the_ball_rests(self):
        run = self.run_model(self.model(5, {f"b{v}": fmu("ball", v) for v in VERSIONS}))
        for version in VERSIONS:
            self.assert_rows(run.events(f"b{version}.event"), [(t, 1) for t in landings(11)])
            self.assert_rows(run.events(f"b{version}.resting"), [(0, 0), (landings(11)[-1], 1)])

    def test_indicators_fire_in_both_directions_and_warnings_are_logged(self):
        run = self.run_model(self.model(7, {f"w{v}": fmu("wave", v) for v in VERSIONS}))
        sixth = math.pi / 6
        for version in VERSIONS:
            self.assert_rows(run.events(f"w{version}.above"),
                             [(0, 0), (sixth, 1), (5 * sixth, 0), (13 * sixth, 1)])
            self.assertEqual(run.stderr.count(f"w{version}: passed the level"), 3)

    def test_completed_steps_may_ask_for_an_event(self):
        run = self.run_model(self.model(2.5, {f"w{v}": fmu("wrap", v, step=0.3) for v in VERSIONS}))
        for version in VERSIONS:
            self.assert_rows(run.events(f"w{version}.x"), [(0, 0), (1.2, 0.2), (2.1, 0.1)])

    def test_a_time_event_may_be_asked_for_at_the_present_time(self):
        stairs = {f"s{v}": fmu("stair", v, period=0.25, lead=0.25) for v in VERSIONS}
        run = self.run_model(self.model(0.6, {**stairs, "stuck": fmu("stair", period=0)}))
        for name in stairs:
            self.assertEqual(run.events(f"{name}.count"), [(0, 1), (0.25, 2), (0.5, 3)])
        self.assertEqual(run.events("stuck.count"), [(0, 1)])

    def test_signals_close_a_loop_through_two_fmus_and_an_automaton(self):
        # a' = -b and b' = a, once each lag's own decay is cancelled.
        mixer = {"type": "automaton", "signal_inputs": ["a", "b"],
                 "signals": {"to_a": "a - b", "to_b": "a + b"}}
        run = self.run_model(self.model(
            2, {"a": fmu("lag", 2, x=1), "b": fmu("lag", 3), "mixer": mixer, "c": fmu("lag")},
            ["a.x -> mixer.a", "b.x -> mixer.b", "mixer.to_a -> a.u", "mixer.to_b -> b.u",
             "b.gap -> c.u"], record={"results": ["a.x", "b.x", "c.x"]}))
        self.assertAlmostEqual(run.results["a.x"], math.cos(2), delta=1e-8)
        self.assertAlmostEqual(run.results["b.x"], math.sin(2), delta=1e-8)
        self.assertAlmostEqual(run.results["c.x"], (math.cos(2) + math.sin(2) - math.exp(-2)) / 2,
                               delta=1e-8)

    def test_only_a_true_algebraic_loop_is_refused(self):
        arrays = {"f": fmu("arrays", 2, single=2)}  # FMI 3 has dependencies for whole arrays only
        run = self.run_model(self.model(1, arrays, ["f.y_1 -> f.u_2", "f.y_2 -> f.u_3"],
                                        record={"results": ["f.y[3]"]}))
        self.assertEqual(run.results["f.y[3]"], 8)
        run = self.run_model(self.model(1, arrays, ["f.y_1 -> f.u_1"]), status=2)
        self.assertIn("algebraic loop: f.y_1", run.stderr)


class CoSimulation(FmuTest):
    def test_points_do_not_drift_and_samples_between_them_are_held(self):
        run = self.run_model(self.model(
            30, {"f": fmu("lag", 2, STEPPED, u=1)},
            record={"events": ["f.x"], "samples": {"every": 0.25, "of": ["f.x"]}}))
        self.assertEqual([time for time, _ in run.events("f.x")], [k / 10 for k in range(301)])
        self.assert_rows(run.samples("f.x")[1:3],
                         [(0.25, 1 - math.exp(-0.2)), (0.5, 1 - math.exp(-0.5))])

    def test_a_fixed_step_takes_a_message_at_the_next_point(self):
        lags = {f"f{v}": self.without(fmu("lag", v, STEPPED, step=0.2), VARIABLE_STEP)
                for v in VERSIONS}
        run = self.run_model(self.model(1, {**lags, "source": schedule([0.25], [1])},
                                        [f"source.out -> {name}.u" for name in lags]))
        for name in lags:
            self.assert_rows(run.events(f"{name}.x")[-1:], [(1, 1 - math.exp(-0.6))])

    def test_a_message_a_rounding_error_off_a_point_is_taken_at_the_point(self):
        lags = {f"f{v}": fmu("lag", v, STEPPED) for v in VERSIONS}
        lags["fixed"] = self.without(lags["f2"], VARIABLE_STEP)
        source = schedule([0.2 + 0.1, 0.7 + 0.1], [1, 0])  # just after 0.3, and just before 0.8
        run = self.run_model(self.model(1, {**lags, "source": source},
                                        [f"source.out -> {name}.u" for name in lags]))
        for name in lags:
            self.assert_rows(run.events(f"{name}.x")[-1:],
                             [(1, (1 - math.exp(-0.5)) * math.exp(-0.2))])

    def test_an_early_return_is_an_event_at_its_own_time(self):
        run = self.run_model(self.model(1.6, {"ball": fmu("ball", 3, STEPPED)}))
        self.assert_rows(run.events("ball.event"), [(t, 0) for t in landings(3)])

    def test_an_early_return_at_the_start_of_a_step_does_not_run_ahead(self):
        stair = fmu("stair", 3, STEPPED, step=1, period=0.25, lead=0.25)
        run = self.run_model(self.model(0.6, {"f": stair}))
        self.assert_rows(run.events("f.count"), [(0, 0), (0, 1), (0.25, 2), (0.5, 3)])

    def test_a_signal_is_read_at_the_points_and_an_output_is_held(self):
        plant = {"type": "automaton", "signal_inputs": ["x"], "states": {"clock": 1, "sum": 0},
                 "flow": {"clock": 1, "sum": "x"}}
        run = self.run_model(self.model(
            2, {"f": fmu("lag", 3, STEPPED, step=1), "plant": plant},
            ["plant.clock -> f.u", "f.x -> plant.x"], record={"results": ["f.x", "plant.sum"]}))
        first = 1 - math.exp(-1)
        self.assertAlmostEqual(run.results["plant.sum"], first, delta=1e-8)
        self.assertAlmostEqual(run.results["f.x"], 2 + (first - 2) / math.e, delta=1e-8)

    def test_a_step_uses_the_signals_as_its_first_instant_leaves_them(self):
        control = {"type": "automaton", "signal_inputs": ["x"], "inputs": ["aim"],
                   "variables": {"goal": 0}, "signals": {"u": "goal - x"},
                   "states": {"area": 0}, "flow": {"area": "x"},
                   "transitions": [{"input": "aim", "set": {"goal": "value"}}]}
        expected, x = [], 0.0
        for time, goal in ((0, 1), (0.5, 1), (1, 3), (1.5, 3), (2, 3)):
            expected.append((time, x))
            x += (goal - 2 * x) * (1 - math.exp(-0.5))
        for version, method in ((2, "adams"), (3, "bdf"), (3, "rk")):
            run = self.run_model(self.model(
                2, {"f": fmu("lag", version, STEPPED, step=0.5), "control": control,
                    "aim": schedule([0, 1], [1, 3])},
                ["aim.out -> control.aim", "control.u -> f.u", "f.x -> control.x"],
                solver={"method": method}, record={"events": ["f.x"]}))
            self.assert_rows(run.events("f.x"), expected)

    def test_two_fmus_exchange_events_which_may_be_delayed(self):
        run = self.run_model(self.model(
            2, {"a": fmu("lag", 2, STEPPED, step=1, u=1), "b": fmu("lag", 3, STEPPED, step=1)},
            ["a.x -> b.u after 0.5"]))
        self.assert_rows(run.events("b.x"),
                         [(0, 0), (1, 0), (2, (1 - math.exp(-1)) * (1 - math.exp(-0.5)))])

    def test_a_discarded_step_is_halved_if_the_fmu_rolls_back(self):
        for version in VERSIONS:
            boiler = self.without(fmu("boiler", version, STEPPED, step=1, stride=0.3),
                                  'hasEventMode="true"')
            model = self.model(1, {"f": boiler})
            self.assert_rows(self.run_model(model).events("f.x"), [(0, 0), (1, 1)])
            run = self.run_model(model, "--set", "f.rollback=off", status=1)
            self.assertIn(f"fmi{version}DoStep returned discard: too far", run.stderr)


class Errors(FmuTest):
    def test_an_error_names_component_time_function_and_cause(self):
        for version, kind in VARIANTS:
            for ability in ("saves", "forgets"):
                with self.subTest(version=version, kind=kind, ability=ability):
                    run = self.run_model(
                        self.model(3, {"valve": fmu("faulty", version, kind, ability)}), status=1)
                    function = r"Get\w*" if kind == EXCHANGE else "DoStep"
                    self.assertRegex(run.stderr, rf"valve.*fmi{version}{function} returned error: "
                                                 "valve #1 is stuck")
                    if kind == STEPPED:
                        self.assertIn("time 1.6", run.stderr)
                    elif ability == "saves":
                        self.assertRegex(run.stderr, r"time (1\.5|1\.49999)")

    def test_an_input_that_its_type_cannot_hold(self):
        run = self.run_model(self.model(1, {"f": fmu("logic"), "source": schedule([0.5], [1.5])},
                                        ["source.out -> f.n"]), status=1)
        self.assertRegex(run.stderr, r"'n'.*1\.5|1\.5.*'n'")


if __name__ == "__main__":
    unittest.main()
