"""The keys of `type: fmu`, and what the command says about an FMU."""

import unittest

from command import hywarp
from components import FMUS, STEPPED, FmuTest, fmu


class Settings(FmuTest):
    def results(self, components, names, *options, **rest):
        run = self.run_model(self.model(0, components, record={"results": names}, **rest), *options)
        return [run.results[name] for name in names]

    def test_values_by_every_road(self):
        ball = fmu("ball", count=2, parameters={"e": "e", "height": 3, "g": 1, "v_min": 0.5},
                   start={"h": "height + index", "v": 5})
        names = ["f[1].e", "f[1].g", "f[1].h", "f[1].v", "f[1].v_min"]
        self.assertEqual(self.results({"f": ball}, names, "--set", "f.g=2", "--set", "f.v=7",
                                      parameters={"e": 0.25}), [0.25, 2, 4, 7, 0.5])

    def test_awkward_names(self):
        wave = fmu("wave", parameters={"body.x": 2, "drive.u": 3}, names={"speed": "der(body.x)"})
        values = self.results({"f": wave}, ["f.body.x", "f.body_x", "f.der(body.x)", "f.speed"],
                              "--set", "f.drive.u=4")
        self.assertEqual([round(value, 6) for value in values], [2, 2, 5, 5])

    def test_a_list_fills_an_array(self):
        for version in (2, 3):
            arrays = fmu("arrays", version, parameters={"u": [4, 5, 6]})
            self.assertEqual(self.results({"f": arrays}, ["f.y[1]", "f.y[2]", "f.y[3]"],
                                          "--set", "f.u[2]=9"), [4, 9, 6])

    def test_any_variable_can_be_an_output(self):
        run = self.run_model(self.model(0, {"f": fmu("ball", outputs={"pull": "der(v)"})}))
        self.assertEqual(run.events("f.pull"), [(0, -9.81)])

    def test_a_named_type_offers_its_variables_and_takes_none_from_around(self):
        types = {"ball": fmu("ball"),
                 "toy": {"parameters": {"g": 1}, "components": {"b": fmu("ball", h="2 * g")}}}
        components = {"a": {"type": "ball", "e": 0.5}, "t": {"type": "toy", "g": 2}}
        self.assertEqual(self.results(components, ["a.e", "t.b.g", "t.b.h"], types=types),
                         [0.5, 9.81, 4])

    def test_slips_are_named(self):
        no_step = self.without(fmu("ball", kind=STEPPED), 'stepSize="0.1"')
        for component, message in (
                (fmu("ball", parameters={"v_mim": 1}), "no variable 'v_mim'; did you mean 'v_min'"),
                (fmu("ball", stepp=1), "did you mean 'step'"),
                (fmu("ball", names={"s": "der(x)"}), "no variable 'der(x)'; did you mean 'der("),
                (fmu("ball", names={"v": "h"}), "another variable of the FMU is named 'v'"),
                (fmu("ball", start={"der(h)": 1}), "cannot be set: the FMU calculates it"),
                (fmu("ball", inputs=["g"]), "neither an input of the FMU nor a tunable"),
                (fmu("ball", kind="both"), "'kind' must be model_exchange or co_simulation"),
                (fmu("ball", kind=STEPPED, step=0), "'step' must be above 0"),
                (fmu("logic", offset=0.5), "cannot hold 0.5"),
                (fmu("arrays", u=[1, 2]), "'u' takes 3 values, not 2"),
                (no_step, "'step' of 'f' is required"),
                ({"type": "fmu"}, "needs the path of its archive"),
                ({"type": "fmu", "file": "absent.fmu"}, "absent.fmu")):
            with self.subTest(message):
                process = hywarp("check", self.model(1, {"f": component}))
                self.assertEqual(process.returncode, 2)
                self.assertIn(message, process.stderr)

    def test_the_command_describes_an_fmu(self):
        process = hywarp("check", self.model(1, {"f": fmu("ball", 2, STEPPED, "saves")}))
        self.assertIn("FMI 2 Co-Simulation; rolls back, but allows no checkpoint", process.stdout)
        self.assertRegex(hywarp("components", FMUS / "lag3_saves.fmu").stdout,
                         r"(?s)Model Exchange.*tau .*default 1.*Inputs:\s+u\n.*der\(x\)")


if __name__ == "__main__":
    unittest.main()
