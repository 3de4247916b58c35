"""Runs the hywarp command for the end-to-end tests. CTest sets the environment."""

import csv
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

HYWARP = os.environ["HYWARP"]
MPIEXEC = os.environ["HYWARP_MPIEXEC"]
SOURCE = Path(os.environ["HYWARP_SOURCE"])
DATA = Path(os.environ["HYWARP_DATA"])
SANITIZED = os.environ.get("HYWARP_SANITIZED") == "1"
RESULT_FILES = ("events.csv", "samples.csv", "results.json")

needs_data = unittest.skipUnless(DATA.is_dir(), "the public data files are absent")
needs_metis = unittest.skipIf(os.environ.get("HYWARP_METIS_MISSING"), "built without METIS")


def hywarp(*arguments, ranks=1, seconds=120):
    launcher = [MPIEXEC, "-n", str(ranks)] if ranks > 1 else []
    command = ["timeout", "-k", "5", str(seconds), *launcher, HYWARP, *map(str, arguments)]
    return subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True)


class Run:
    """A finished `hywarp run` and its files."""

    def __init__(self, process, folder):
        self.status = process.returncode
        self.stdout = process.stdout
        self.stderr = process.stderr
        self.folder = folder

    def rows(self, file):
        with open(self.folder / file, newline="", encoding="utf-8") as stream:
            rows = list(csv.reader(stream))[1:]
        return [(float(time), name, float(value)) for time, name, value in rows]

    def events(self, port):
        return [(time, value) for time, name, value in self.rows("events.csv") if name == port]

    def samples(self, variable):
        return [(time, value) for time, name, value in self.rows("samples.csv") if name == variable]

    def json(self, file):
        return json.loads((self.folder / file).read_text(encoding="utf-8"))

    @property
    def results(self):
        return self.json("results.json")["results"]

    @property
    def stats(self):
        return self.json("stats.json")


class CommandTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.scratch = Path(scratch.name)

    def write(self, name, content):
        path = self.scratch / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def run_model(self, model, *options, ranks=1, status=0):
        folder = Path(tempfile.mkdtemp(dir=self.scratch))
        run = Run(hywarp("run", model, "--out", folder, *options, ranks=ranks), folder)
        self.assertEqual(run.status, status, run.stderr)
        return run

    def assert_same_files(self, first, second):
        for file in RESULT_FILES:
            same = (first.folder / file).read_bytes() == (second.folder / file).read_bytes()
            self.assertTrue(same, f"{file} differs")

    def assert_one_answer(self, model, *options, ranks=(1, 2, 3), status=0):
        """Compares optimistic runs with the sequential one. Returns that, and them by key."""
        sequential = self.run_model(model, *options, status=status)
        optimistic = {}
        for count in ranks:
            # Blocks deal a small model out in turn, so that most of its messages cross ranks.
            for strategy, partition in (("estimate", "block"), ("presimulate", "auto")):
                with self.subTest(ranks=count, strategy=strategy):
                    run = self.run_model(model, "--partition", partition, *options, "--sync",
                                         "optimistic", "--state-events", strategy, ranks=count,
                                         status=status)
                    self.assert_same_files(sequential, run)
                    optimistic[count, strategy] = run
        return sequential, optimistic
