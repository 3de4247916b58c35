"""Programs and files of every release still work. store.py made each folder in stored/."""

import math
import os
import re
import subprocess
import unittest
from pathlib import Path

import surface
from command import SOURCE, Run, hywarp
from restarting import RestartTest

RELEASES = sorted(path for path in (Path(__file__).parent / "stored").iterdir() if path.is_dir())

# The library hands these over one at a time and by a pointer, so they may grow at the end.
GROWING = {"hw_array", "hw_partition_summary", "hw_point", "hw_progress", "hw_row", "hw_span"}


def lines_of(path):
    return path.read_text(encoding="utf-8").splitlines()


def struct_checks(name, body):
    yield f"struct old_{name} {{{body}}};"
    relation = ">=" if name in GROWING else "=="
    yield f'_Static_assert(sizeof({name}) {relation} sizeof(struct old_{name}), "{name}");'
    for member in body.split(";")[:-1]:
        field = re.search(r"\(\*(\w+)\)|(\w+)(?:\[\w+\])?$", member)
        field = field[1] or field[2]
        if field != "reserved":
            yield f"KEPT({name}, {field});"


def enum_checks(body):
    yield "enum {" + body.replace("HW_", "OLD_") + "};"
    for word in re.findall(r"HW_(\w+)", body):
        yield f'_Static_assert((int)HW_{word} == (int)OLD_{word}, "HW_{word}");'


def checks_of(declaration):
    """C that compiles only while today's headers agree with a stored declaration."""
    if declaration.startswith("#define"):
        name = declaration.split()[1]
        return [f"#ifndef {name}", f"#error {name} is gone", "#endif"]
    if declaration.startswith("HW_API"):
        name = re.search(r"(\w+)\(", declaration)[1]
        return [f'_Static_assert(sizeof &{name}, "");', declaration]
    kind, name, body = re.match(r"typedef (\w+) (\w+) \{(.*)\}", declaration).groups()
    return struct_checks(name, body) if kind == "struct" else enum_checks(body)


PREAMBLE = """#include <hywarp/hywarp.h>
#include <hywarp/plugin.h>
#define TYPE_OF(whole, field) __typeof__(((whole *)0)->field)
#define KEPT(name, field) _Static_assert( \\
    offsetof(name, field) == offsetof(struct old_##name, field) && \\
    __builtin_types_compatible_p(TYPE_OF(name, field), TYPE_OF(struct old_##name, field)), \\
    #name "." #field)
"""


def compile_against_headers(declarations):
    text = PREAMBLE + "".join(f"{line}\n" for each in declarations for line in checks_of(each))
    folders = [SOURCE / "include", *filter(None, os.environ["MPI_INCLUDE"].split(":"))]
    return subprocess.run([os.environ["CC"], "-std=c11", "-fsyntax-only", "-x", "c", "-",
                           *(f"-I{folder}" for folder in folders)],
                          input=text, capture_output=True, text=True, timeout=60)


class SurfaceTest(unittest.TestCase):
    def test_declarations_are_kept(self):
        self.assertTrue(RELEASES)
        for release in RELEASES:
            process = compile_against_headers(lines_of(release / "declarations.txt"))
            self.assertEqual(process.returncode, 0, process.stderr)

    def test_each_kind_of_break_would_be_seen(self):
        for declaration in ("#define HW_GONE", "HW_API void hw_gone(void);",
                            "HW_API float hw_now(const hw_context *context);",
                            "typedef enum hw_combine { HW_MIN, HW_SUM } hw_combine;",
                            "typedef struct hw_interval { double high; double low; } hw_interval;",
                            "typedef struct hw_interval { long low; double high; } hw_interval;",
                            "typedef struct hw_interval { double low; } hw_interval;"):
            with self.subTest(declaration):
                self.assertNotEqual(compile_against_headers([declaration]).returncode, 0)

    def test_names_are_kept(self):
        known = set(surface.names())
        for release in RELEASES:
            stored = lines_of(release / "names.txt")
            self.assertIn("tank, parameters: area", stored)
            self.assertEqual([name for name in stored if name not in known], [])


def keys_of(tree, prefix=""):
    for key, value in tree.items():
        yield prefix + key
        if isinstance(value, dict):
            yield from keys_of(value, f"{prefix}{key}.")


def stored_runs():
    """Each output folder, and the arguments of its run."""
    return [(release / Path(model).stem, (release / model, *options)) for release in RELEASES
            for model, *options in map(str.split, lines_of(release / "runs.txt"))]


class StoredRunTest(RestartTest):
    def assert_same_layout(self, stored, run):
        for table in stored.glob("*.csv"):
            self.assertRegex(lines_of(run.folder / table.name)[0], f"^{lines_of(table)[0]}")
        before = Run(subprocess.CompletedProcess([], 0), stored)
        for file in ("results.json", "stats.json"):
            self.assertEqual(set(keys_of(before.json(file))) - set(keys_of(run.json(file))), set())

    def assert_near(self, found, expected):
        """The stored bytes may come from another maths library."""
        self.assertEqual(found.keys(), expected.keys())
        for name, value in expected.items():
            self.assertTrue(value == found[name]
                            or math.isclose(found[name], value, rel_tol=1e-5, abs_tol=1e-7), name)

    def test_models_run_and_checkpoints_resume(self):
        for stored, model in stored_runs():
            with self.subTest(stored):
                whole = self.run_model(*model)
                self.assert_same_layout(stored, whole)
                resumed = self.resume(self.copy(stored), *model)
                self.assert_near(resumed.results, whole.results)
                self.assertLess(resumed.stats["events_committed"], whole.stats["events_committed"])

    def test_results_give_a_report(self):
        for stored, _ in stored_runs():
            process = hywarp("report", self.copy(stored))
            self.assertEqual((process.returncode, process.stderr), (0, ""), stored)


if __name__ == "__main__":
    unittest.main()
