"""The tree keeps the rules of rules.py, and each rule finds a fault that is planted for it."""

import os
import re
import subprocess
import unittest
from pathlib import Path

import rules
from command import SOURCE, CommandTest

LAYERS = rules.layers_of((SOURCE / "docs" / "architecture.md").read_text(encoding="utf-8"))
NO_LAYERS = {"benchmarks", "clients", "examples", "include", "tests"}


def layer_of_object(file):
    return Path(file.rsplit("hywarp.dir/", 1)[1]).parts[0]


class Sources(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.includes = rules.includes_of(SOURCE, [*LAYERS, "include"])

    def test_the_page_lists_every_folder(self):
        folders = {path.name for path in SOURCE.iterdir()
                   if path.is_dir() and any(path.glob("*.[ch]"))}
        self.assertEqual(folders - NO_LAYERS, set(LAYERS))

    def test_includes_point_down(self):
        self.assertEqual(rules.wrong_includes(self.includes, LAYERS), [])

    def test_no_headers_include_each_other(self):
        self.assertEqual(rules.circles(self.includes), [])

    def test_there_are_no_assertions(self):
        self.assertEqual(rules.assertions(SOURCE, self.includes), [])

    def test_every_header_is_used(self):
        self.assertEqual(rules.unused_headers(self.includes), [])


class Objects(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        objects = Path(os.environ["HYWARP_OBJECTS"]).read_text(encoding="utf-8").splitlines()
        cls.symbols = rules.symbols_of(objects)
        if "hw_model_new" not in (each.name for each in cls.symbols):
            raise AssertionError("nm has not listed the library")

    def test_calls_point_down(self):
        headers = "".join(path.read_text(encoding="utf-8")
                          for path in (SOURCE / "include").rglob("*.h"))
        public = set(re.findall(r"^HW_API\b[^;(]*?(\w+)\(", headers, re.M))
        self.assertEqual(rules.wrong_calls(self.symbols, layer_of_object, LAYERS, public), [])

    def test_there_are_no_writable_globals(self):
        if any("__asan" in each.name for each in self.symbols):
            self.skipTest("the sanitizer adds variables of its own")
        self.assertEqual(rules.writable_globals(self.symbols), [])

    def test_nothing_ends_the_process(self):
        self.assertEqual(rules.endings(self.symbols), [])


class PlantedFaults(CommandTest):
    def includes(self, files):
        for name, text in files.items():
            (self.scratch / name).parent.mkdir(parents=True, exist_ok=True)
            self.write(name, text)
        return rules.includes_of(self.scratch, [*LAYERS, "include"])

    def symbols(self, files):
        self.includes(files)
        for name in files:
            subprocess.run([os.environ["HYWARP_CC"], "-fPIC", "-c", name, "-o", name + ".o"],
                           cwd=self.scratch, check=True, timeout=60)
        found = rules.symbols_of([self.scratch / (name + ".o") for name in files])
        return [each._replace(file=os.path.relpath(each.file, self.scratch)) for each in found]

    def test_includes_against_the_layers(self):
        includes = self.includes({
            "lp/a.h": '#include "kernel/a.h"\n#include <math.h>',
            "kernel/a.h": "#include <hywarp/a.h>",
            "kernel/a.c": '#include "lp/a.h"',
            "gvt/a.c": '#include "../kernel/a.h"',
            "models/a.c": "#include <hywarp/a.h>\n#include <kernel/a.h>",
            "include/hywarp/a.h": '#include "support/a.h"',
            "support/a.h": ""})
        self.assertCountEqual(rules.wrong_includes(includes, LAYERS), [
            "kernel/a.c includes lp/a.h", "gvt/a.c includes ../kernel/a.h",
            "models/a.c includes kernel/a.h", "include/hywarp/a.h includes support/a.h"])

    def test_a_circle_and_an_unused_header(self):
        includes = self.includes({"lp/a.h": '#include "lp/b.h"', "lp/b.h": '#include "lp/a.h"',
                                  "lp/c.h": ""})
        self.assertRegex("".join(rules.circles(includes)), "lp/a.h <- lp/b.h|lp/b.h <- lp/a.h")
        self.assertEqual(rules.unused_headers(includes), ["nothing includes lp/c.h"])

    def test_calls_upwards_and_past_the_public_functions(self):
        symbols = self.symbols({
            "lp/a.c": "void hw_open(void) {} void hw_inner(void) {}",
            "kernel/a.c": "void hw_open(void); void g(void) { hw_open(); }",
            "models/a.c": "void hw_open(void), hw_inner(void);"
                          "void f(void) { hw_open(); hw_inner(); }"})
        self.assertCountEqual(rules.wrong_calls(symbols, rules.folder_of, LAYERS, {"hw_open"}), [
            "models/a.c.o uses hw_inner of lp/", "kernel/a.c.o uses hw_open of lp/"])

    def test_variables_of_every_kind(self):
        symbols = self.symbols({"lp/a.c": """
            int zeroed, set = 1;
            _Thread_local int own;
            const char *pointer = "to constant text";
            const char *const table[] = {"is", "constant"};
            int count(void) { static int turn; return ++turn; }"""})
        faults = "".join(rules.writable_globals(symbols))
        self.assertCountEqual(re.findall("zeroed|set|own|pointer|table|turn", faults),
                              ["zeroed", "set", "own", "pointer", "turn"])

    def test_each_way_to_end(self):
        symbols = self.symbols({"lp/a.c": """#include <assert.h>
            #include <stdlib.h>
            void f(int how) { assert(how); if (how == 1) abort(); exit(how); }"""})
        self.assertCountEqual(rules.endings(symbols), [
            "lp/a.c.o calls abort", "lp/a.c.o calls exit", "lp/a.c.o calls __assert_fail"])
        self.assertEqual(rules.assertions(self.scratch, ["lp/a.c"]), ["lp/a.c includes assert.h"])


if __name__ == "__main__":
    unittest.main()
