"""Runs the benchmark commands, on the programs of mock.py or on the real ones."""

import json
import shlex
import subprocess
import sys
from pathlib import Path

from command import HYWARP, MPIEXEC, SOURCE, CommandTest

REAL = ("--hywarp", HYWARP, "--launcher", f"{MPIEXEC} -n")


class BenchmarkTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.set_faults({})
        launcher = shlex.join([str(self.mock("launcher")), "--tasks={ranks}"])
        self.mocks = ("--hywarp", self.mock("hywarp"), "--launcher", launcher)
        self.peers = ("--ross", self.mock("ross"), "--root-sim", self.mock("root_sim"),
                      "--adevs", self.mock("adevs"))

    def mock(self, role):
        words = [sys.executable, "-S", Path(__file__).with_name("mock.py"), self.scratch, role]
        path = self.write(f"the {role}'s $mock",
                          f'#!/bin/sh\nexec {shlex.join(map(str, words))} "$@"\n')
        path.chmod(0o755)
        return path

    def set_faults(self, faults):
        self.write("faults.json", json.dumps(faults))

    def take_calls(self):
        """Those since the last time, as role, ranks, size and arguments."""
        calls = self.scratch / "calls"
        lines = calls.read_text().splitlines()
        calls.unlink()
        return [tuple(json.loads(line)) for line in lines]

    def start(self, name, *options):
        return subprocess.Popen([SOURCE / "benchmarks" / name, *map(str, options)], text=True,
                                cwd=self.scratch, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                                stderr=subprocess.PIPE)

    def finish(self, process, status):
        """Returns its output and its errors."""
        try:
            output, errors = process.communicate(timeout=400)
        finally:
            process.terminate()
        self.assertEqual(process.returncode, status, output + errors)
        self.assertNotIn("Traceback", errors)
        return output, errors

    def benchmark(self, name, *options, status=0):
        return self.finish(self.start(name, *options), status)
