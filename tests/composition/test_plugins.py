"""Types from shared libraries."""

import math
import re
import shutil
import subprocess
import unittest
from pathlib import Path

from command import HYWARP, SOURCE, CommandTest, hywarp

BUILD = Path(HYWARP).parent
GAUGE = BUILD / "examples" / "plugin" / "gauge.yaml"


class Plugins(CommandTest):
    def model(self, plugins, rest="components: {a: {type: filler}}"):
        for library in (BUILD / "tests" / "composition").glob("*.so"):
            shutil.copy(library, self.scratch)
        return self.write("model.yaml", f"hywarp: 1\nplugins: {plugins}\n{rest}")

    def test_the_example_tips_at_the_times_of_its_closed_form(self):
        alone = self.run_model(GAUGE, "--set", "solver.rtol=1e-10")
        self.assert_same_files(alone, self.run_model(GAUGE, "--set", "solver.rtol=1e-10", ranks=2))
        for index, capacity in enumerate((1, 2)):
            period = -math.log(1 - 0.5 * capacity / 2) / 0.5
            tips = alone.events(f"gauge[{index}].tipped")
            self.assertEqual(len(tips), math.floor(5 / period))
            for count, (time, water) in enumerate(tips, 1):
                self.assertAlmostEqual(time, 1 + count * period, delta=1e-7)
                self.assertEqual(water, capacity)

    def test_a_model_in_the_working_folder_finds_its_plugin_and_shows_its_types(self):
        text = subprocess.run([HYWARP, "components", GAUGE.name], cwd=GAUGE.parent, check=True,
                              capture_output=True, text=True, timeout=60).stdout
        self.assertRegex(" ".join(text.split()), r"^gauge: a leaky .* capacity .* tipped .*"
                                                 r"Signal inputs: rain .*must be connected")

    def test_a_plugin_gives_composites_and_families(self):
        run = self.run_model(self.model("libplugin_sound.so", """
types:
  slow: {type: delay_line, delay: 4}
components:
  source: {type: schedule, times: 1}
  first: {type: delay_line}
  second: {type: slow}
  memory: {type: alias, of: hold}
couplings: [source.out -> first.in, first.out -> second.in, second.out -> memory.value]
record: {results: memory.held}
"""))
        self.assertEqual((run.json("results.json")["end_time"], run.results["memory.held"]), (6, 1))

    @unittest.skipUnless(shutil.which("nm"), "nm is absent")
    def test_the_command_exports_the_whole_api(self):
        headers = "".join(path.read_text() for path in (SOURCE / "include" / "hywarp").iterdir())
        declared = set(re.findall(r"HW_API [^;(]*?(hw_\w+)\(", headers)) - {"hw_plugin_type"}
        exported = subprocess.run(["nm", "-D", "--defined-only", HYWARP], check=True,
                                  capture_output=True, text=True, timeout=60).stdout.split()
        self.assertIn("hw_emit", declared)
        self.assertEqual(declared - set(exported), set())

    def assert_refused_once(self, process, place, cause):
        self.assertEqual(process.returncode, 2, process.stderr)
        self.assertEqual(process.stderr.count("hywarp: "), 1, process.stderr)
        self.assertRegex(process.stderr, f"model.yaml:{place}: .*{cause}")

    def test_each_fault_of_a_plugin_is_named(self):
        for plugins, cause, ranks in (
                ("libabsent.so", "cannot read the plug-in '.*libabsent.so': No such file", 2),
                ("model.yaml", "cannot load the plug-in: .*cc -shared", 1),
                ("libplugin_no_entry.so", "has no function 'hw_plugin_type'", 1),
                ("libplugin_later_version.so", "later_version.so. has version 2, .* version 1", 2),
                ("libplugin_reserved_name.so", "the reserved name 'automaton'", 1),
                ("libplugin_unknown_function.so", "hw_from_the_future", 1),
                ("{a: b}", "lists shared libraries", 1)):
            with self.subTest(plugins):
                process = hywarp("check", self.model(plugins), ranks=ranks)
                self.assert_refused_once(process, "2:10", cause)

    def test_a_type_hides_the_librarys(self):
        model = self.model("libplugin_library_name.so")
        model.write_text("hywarp: 1\nplugins: libplugin_library_name.so\nuntil: 1\n"
                         "components: {a: {type: filler, delay: 2}}\n", encoding="utf-8")
        process = hywarp("check", model)
        self.assertEqual(process.returncode, 0, process.stderr)

    def test_names_of_types_must_not_clash(self):
        model = self.model("[libplugin_sound.so, libplugin_sound.so]")
        self.assert_refused_once(hywarp("components", model), "2:31", "or the program already has")
        model = self.model("libplugin_sound.so", "types: {alias: {type: filler}}")
        self.assert_refused_once(hywarp("components", model), "3:9", "or the program already has")


if __name__ == "__main__":
    unittest.main()
