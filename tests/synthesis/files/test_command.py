"""What `hywarp synthesize` reads, refuses and writes."""

import resource
import subprocess
import unittest
from pathlib import Path

from command import HYWARP, hywarp
from synthesizing import ALL_FILES, TOASTER, WATER_SUPPLY, SynthesisTest, files_in

GAUGE = Path(HYWARP).parent / "examples/plugin/libgauge.so"
COMMANDS = "[toaster.start, toaster.eject]"
FORBIDDEN = "forbidden_states: [toaster.burnt]"


class BadObjectives(SynthesisTest):
    def test_each_fault_is_named_with_its_line(self):
        cases = [
            ("sensors:", "sensor:", 16, "unknown key 'sensor'.*did you mean 'sensors'"),
            ("toaster.start", "toster.start", 15, "unknown component 'toster'.*'toaster'"),
            ("toaster.start", "toaster.strat", 15, "no event input 'strat'.*'start'"),
            ("toaster.start", "toaster.done", 15, "is an output, but a command must be an input"),
            ("toaster.start", "start", 15, "COMPONENT.PORT"),
            ("toaster.start", "'toaster[0].start'", 15, "not an array"),
            ("toaster.start", "toaster.eject", 15, "given twice"),
            (COMMANDS, "{toaster.start: [1, 2 - 1]}", 15, "the value 1 twice"),
            (COMMANDS, "{toaster.start: []}", 15, "needs values"),
            (COMMANDS, "{toaster.start: inf}", 15, "finite"),
            (COMMANDS, "[]", 15, "no commands"),
            ("[toaster.done]", "[toaster.start]", 16, "a sensor must be an output"),
            ("toaster.burnt", "toaster.burned", 17, "'burned' in no state.*'burnt'"),
            ("toaster.burnt", "{toster: burnt}", 17, "'toster' is no component.*'toaster'"),
            ("toaster.burnt", "burnt", 17, "COMPONENT.MODE, such as toaster.burnt"),
            ("toaster.burnt", "{}", 17, "expected a state"),
            ("toaster.burnt", "{toaster: [cold, burnt]}", 17, "expected one mode"),
            (FORBIDDEN, "forbidden_transitions: {from: toaster.cold}", 17, "needs 'from' and 'to'"),
            (FORBIDDEN, "loop_to: 0", 17, "'path', which is missing"),
            (FORBIDDEN, "path: [toaster.cold]\n  loop_to: 1", 18, "from 0 to 0, not 1"),
            (FORBIDDEN, "watch: 2", 17, "on or off"),
            (FORBIDDEN, "margin: 10", 17, "from 0 to 1"),
        ]
        for old, new, line, cause in cases:
            with self.subTest(new):
                refused = self.synthesize(self.toaster((old, new)), status=2)
                self.assertRegex(refused.stderr, rf"toaster.yaml:{line}:\d+: .*{cause}")
                self.assertEqual(files_in(refused.folder), set())

    def test_a_mode_that_is_never_reached_may_be_forbidden_but_not_wanted(self):
        harmless = (", {after: 1, goto: burnt}", "")
        message = r"toaster.yaml:{}:\d+: 'toaster' never reaches its mode 'burnt'"
        warned = self.synthesize(self.toaster(harmless))
        self.assertRegex(warned.stderr, "warning: .*" + message.format(17))
        wanted = self.toaster(harmless, ("toaster.brown", "toaster.burnt"))
        self.assertRegex(self.synthesize(wanted, status=1).stderr, "(?s)" + message.format(18) +
                         ".*not controllable\n.*toaster.burnt is wanted, but no commands lead")

    def test_values_that_never_come_are_warned_of_like_modes(self):
        def plant(aim):
            return self.toaster(("    modes:", "    variables: {used: 0}\n    modes:"),
                                ("goto: heating", "set: {used: 1}, goto: heating"),
                                (FORBIDDEN, aim))

        for state, cause in (("{toaster.used: 2}", "never reaches the value '2'"),
                             ("{toaster.used: 0, toaster: brown}", "matches no state")):
            warned = self.synthesize(plant(f"forbidden_states: [toaster.burnt, {state}]"))
            self.assertRegex(warned.stderr, f"warning: .*{cause}")
            self.assertEqual(len(self.close_loop(warned).events("toaster.done")), 3)
            self.synthesize(plant(f"path: [{state}]"), status=1)
        refused = self.synthesize(plant("forbidden_states: {toaster.used: 0.9}"), status=2)
        self.assertIn("in no state", refused.stderr)

    def test_a_range_of_a_continuous_state_gets_advice(self):
        for state in ("{tank.level: 2}", "tank.level > 1.5", "tank.level >= height"):
            refused = self.synthesize(WATER_SUPPLY, "--set", f"objectives.forbidden_states={state}",
                                      status=2)
            self.assertIn("give it a mode of its own", refused.stderr)

    def test_a_plant_needs_objectives(self):
        plant = self.write("bare.yaml", TOASTER.split("objectives")[0])
        self.assertRegex(self.synthesize(plant, status=2).stderr, "bare.yaml: .*no objectives")

    def test_a_plant_beyond_the_limit_is_refused(self):
        refused = self.synthesize(self.toaster(), "--set", "objectives.max_states=2", status=2)
        self.assertIn("max_states", refused.stderr)

    def test_the_other_commands_accept_the_section(self):
        plant = self.toaster()
        self.run_model(plant)
        self.assertEqual(hywarp("check", plant).returncode, 0)
        swept = hywarp("sweep", plant, "--vary", "toasting=1,2", "--out", self.scratch / "sweep")
        self.assertEqual(swept.returncode, 0)
        self.assertIn("--watch", hywarp("synthesize", "--help").stdout)


class Files(SynthesisTest):
    def test_two_ranks_write_and_say_the_same_once(self):
        plant = self.toaster()
        alone = self.synthesize(plant)
        written = {name: (alone.folder / name).read_bytes() for name in ALL_FILES}
        together = self.synthesize(plant, folder=alone.folder, ranks=2)
        self.assertEqual(together.stdout, alone.stdout)
        self.assertEqual({name: (alone.folder / name).read_bytes() for name in ALL_FILES}, written)
        doomed = self.toaster((COMMANDS, "[toaster.start]"))
        failed = self.synthesize(doomed, "--quiet", ranks=2, status=1)
        self.assertEqual((failed.stdout, failed.stderr.count("not controllable")), ("", 1))

    def test_a_closed_loop_without_an_end_is_warned_of(self):
        endless = self.toaster(("until: 10\n", ""))
        self.assertRegex(self.synthesize(endless).stderr, "warning: .*no end time")
        self.assertEqual(self.synthesize(endless, "--until", 5).stderr, "")

    def test_the_input_is_never_replaced(self):
        for name in ("controller.yaml", "closed-loop.yaml.part"):
            plant = self.toaster(name=name)
            refused = self.synthesize(plant, folder=self.scratch, status=2)
            self.assertIn("would replace this input", refused.stderr)
            self.assertEqual(plant.read_text(), TOASTER)

    def test_a_failed_write_is_reported_and_leaves_no_part_of_a_file(self):
        plant = self.toaster(("parameters: {", "parameters: {" + "".join(
            f"unused_{number}: {number}, " for number in range(5000))))
        folder = self.synthesize(plant).folder

        def limit_files():
            resource.setrlimit(resource.RLIMIT_FSIZE, (60000, 60000))

        failed = subprocess.run([HYWARP, "synthesize", plant, "--out", folder], text=True,
                                capture_output=True, preexec_fn=limit_files, timeout=60)
        self.assertEqual(failed.returncode, 1)
        self.assertRegex(failed.stderr, "cannot write .*closed-loop.yaml: File too large")
        self.assertEqual(files_in(folder), ALL_FILES - {"closed-loop.yaml"})

    def test_names_are_free_and_stay_text(self):
        plant = self.toaster(("toaster", "controller"), ("cold", "'null'"), ("heating", "on"),
                             ("controller.'null'", "controller.null"), ("brown", "braun-ß"),
                             ("{toasting: 3}", "{toasting: 3, faults: 7, since: 8}"))
        run = self.close_loop(self.synthesize(plant, "--watch", "--until", 7))
        self.assertEqual(run.events("controller_2.controller_eject"), [(3, 1), (6, 1)])
        self.assertEqual(run.results, {"controller_2.faults_2": 0})

    def test_aliases_keep_their_common_draw(self):
        drawn = "{toasting: &time 'uniform(2, 3)', again: *time, other: 'uniform(2, 3)'}"
        plant = self.toaster(("{toasting: 3}", drawn), ("objectives:", (
            "  note: {type: automaton, variables: {a: toasting, b: again, c: other}}\n"
            "record: {results: [note.a, note.b, note.c]}\nobjectives:")))
        run = self.close_loop(self.synthesize(plant, "--seed", 5))
        self.assertEqual(run.results, self.run_model(plant, "--seed", 5).results)

    def test_a_relative_path_still_leads_to_its_file(self):
        (self.scratch / "plants/lib").mkdir(parents=True)
        (self.scratch / "plants/lib/libgauge.so").symlink_to(GAUGE)
        (self.scratch / "far/away").mkdir(parents=True)
        (self.scratch / "link").symlink_to("far/away")
        plant = self.toaster(("until:", "plugins: [lib/libgauge.so]\nuntil:"), name="plants/a.yaml")
        synthesis = self.synthesize(plant, folder=self.scratch / "link/out")
        self.assertIn("[../../../plants/lib/libgauge.so]",
                      (synthesis.folder / "closed-loop.yaml").read_text())
        self.assertEqual(len(self.close_loop(synthesis).events("toaster.done")), 3)


if __name__ == "__main__":
    unittest.main()
