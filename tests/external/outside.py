"""What the tests of outside programs share."""

import json
import re
import shutil
import socket
import subprocess
import sys
import textwrap
import time
import unittest
from pathlib import Path

from command import HYWARP, MPIEXEC, SOURCE, CommandTest, Run

HELLO = {"type": "hello", "version": 1, "inputs": ["in"], "outputs": ["out"]}
PORTS = "inputs: [in], outputs: [out]"

PRELUDE = f"""
import json, os, signal, subprocess, sys, time
sys.path.insert(0, {str(SOURCE / "clients/python")!r})
import hywarp
"""


def has_octave():
    listing = ["octave-cli", "--eval", "pkg load instrument-control"]
    return bool(shutil.which("octave-cli")) and subprocess.run(
        listing, stdin=subprocess.DEVNULL, capture_output=True, timeout=120).returncode == 0


def needs_octave(test):
    return unittest.skipUnless(has_octave(), "Octave or its instrument-control is absent")(test)


def is_alive(process):
    try:
        return Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


def comes_true(condition):
    deadline = time.monotonic() + 60
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.01)
    return condition()


class Caller:
    """The test itself as a program, without the client."""

    def __init__(self, test, port):
        self.socket = socket.create_connection(("127.0.0.1", port), timeout=60)
        self.lines = self.socket.makefile("rb")
        test.addCleanup(self.close)

    def tell(self, message):
        is_raw = isinstance(message, bytes)
        self.socket.sendall(message if is_raw else json.dumps(message).encode() + b"\n")

    def ask(self, message):
        self.tell(message)
        return self.hear()

    def hear(self):
        return json.loads(self.lines.readline())

    def close(self):
        self.lines.close()
        self.socket.close()


class OutsideTest(CommandTest):
    def program(self, source):
        """Writes a program that uses the client, and gives the setting that starts it."""
        self.write("program.py", PRELUDE + textwrap.dedent(source))
        return f"command: {json.dumps([sys.executable, '-S', 'program.py'])}"

    def model(self, settings, until=10, times="[1, 2, 3]", values=None, rest=""):
        """A schedule feeds the component `guest`."""
        listed = f", values: {values}" if values else ""
        return self.write("model.yaml", f"""
hywarp: 1
until: {until}
components:
  clock: {{type: schedule, times: {times}{listed}}}
  guest: {{type: external, {settings}}}
couplings: [clock.out -> guest.in]
{rest}""")

    def start(self, model, *options, ranks=1, limited=True):
        """Without the limit, signals reach hywarp itself; `end_of` has a limit of its own."""
        launcher = [MPIEXEC, "-n", str(ranks)] if ranks > 1 else []
        limit = ["timeout", "-k", "5", "120"] if limited else []
        process = subprocess.Popen(
            [*limit, *launcher, HYWARP, "run", model, "--out", self.scratch / "out", *options],
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
        self.addCleanup(process.wait, 130)
        self.addCleanup(process.terminate)
        return process

    def port_of(self, process):
        line = process.stderr.readline()
        found = re.search(r"'guest' waits for its program on 127\.0\.0\.1 port (\d+)", line)
        self.assertTrue(found, line)
        return int(found[1])

    def end_of(self, process, status):
        stdout, stderr = process.communicate(timeout=130)
        self.assertEqual(process.returncode, status, stderr)
        return Run(subprocess.CompletedProcess([], status, stdout, stderr), self.scratch / "out")
