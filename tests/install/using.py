"""Builds and runs a user's program and plug-in, in a folder outside the sources."""

import math
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from command import MPIEXEC, SOURCE, Run

BUILD = Path(os.environ["HYWARP_BUILD"])
CMAKE = os.environ["HYWARP_CMAKE"]
CPACK = os.environ["HYWARP_CPACK"]
CACHE = dict(re.findall(r"^(\w+):\w+=(.*)$", (BUILD / "CMakeCache.txt").read_text(), re.MULTILINE))
CC = CACHE["CMAKE_C_COMPILER"]
GENERATOR = ("-G", CACHE["CMAKE_GENERATOR"])


def attempt(*command, seconds=120, **options):
    return subprocess.run(["timeout", "-k", "5", str(seconds), *map(str, command)], text=True,
                          stdin=subprocess.DEVNULL, capture_output=True, **options)


def output_of(*command, **options):
    done = attempt(*command, **options)
    if done.returncode != 0:
        raise AssertionError(f"{command} ended with status {done.returncode}:\n"
                             f"{done.stdout[-4000:]}{done.stderr[-4000:]}")
    return done.stdout


def build_with_cmake(source, folder, *options):
    output_of(CMAKE, "-S", source, "-B", folder, *GENERATOR, f"-DCMAKE_C_COMPILER={CC}", *options)
    output_of(CMAKE, "--build", folder, "--parallel", 2, seconds=500)


def needed_by(binary):
    return re.findall(r"NEEDED.*\[(.*)\]", output_of("readelf", "--dynamic", binary))


def tipping_times(capacity, rain=2, leak=0.5, start=1, end=6):
    """Of examples/plugin/gauge.yaml, in closed form."""
    period = -math.log(1 - leak * capacity / rain) / leak
    return [start + count * period for count in range(1, int((end - start) / period) + 1)]


class UserTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.scratch = Path(scratch.name).resolve()
        cls.project = shutil.copytree(Path(__file__).parent / "user", cls.scratch / "user")
        shutil.copy(cls.project / "program.c", cls.project / "program.cpp")
        shutil.copy(SOURCE / "examples/plugin/gauge.c", cls.project)
        (cls.project / "unrelated.c").write_text("int unrelated;\n")

    def new_folder(self):
        return Path(tempfile.mkdtemp(dir=self.scratch))

    def on_two_ranks(self, *command, **options):
        """The command's last argument is the folder for its output, which this adds."""
        folder = self.new_folder()
        run = Run(attempt(MPIEXEC, "-n", 2, *command, folder, cwd=self.scratch, **options), folder)
        self.assertEqual(run.status, 0, run.stderr)
        self.assertEqual(run.stats["ranks"], 2)
        return run

    def assert_gauges_tip(self, *command, **options):
        run = self.on_two_ranks(*command, **options)
        for index, capacity in enumerate((1, 2)):
            times = [time for time, _ in run.events(f"gauge[{index}].tipped")]
            self.assertEqual(len(times), len(tipping_times(capacity)))
            for time, expected in zip(times, tipping_times(capacity)):
                self.assertAlmostEqual(time, expected, delta=1e-3)

    def assert_project_works(self, folder):
        """Each program of user/CMakeLists.txt, and the command, run the project's plug-in."""
        model = shutil.copy(SOURCE / "examples/plugin/gauge.yaml", folder)
        for name, is_shared in ("with_shared", True), ("with_static", False), ("in_cxx", True):
            with self.subTest(name):
                self.assertEqual("libhywarp.so.1" in needed_by(folder / name), is_shared)
                self.assert_gauges_tip(folder / name, model)
        self.assert_gauges_tip((folder / "command.txt").read_text(), "run", model, "--out")
        self.assertNotRegex(" ".join(needed_by(folder / "libgauge.so")), "hywarp|mpi")
