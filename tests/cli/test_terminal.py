"""The progress line appears on a terminal and nowhere else, with and without mpirun."""

import os
import pty
import re
import subprocess
import unittest

from command import HYWARP, MPIEXEC, SOURCE, CommandTest

PHOLD = SOURCE / "benchmarks" / "phold.yaml"
ERASE = b"\r\x1b[K"


class Terminal(CommandTest):
    def watch(self, ranks, *options, stop_at=None, errors=None):
        """Returns what a terminal receives, until the run ends or shows `stop_at`."""
        launcher = [MPIEXEC, "-n", str(ranks)] if ranks > 1 else []
        command = ["timeout", "-k", "5", "120", *launcher, HYWARP, "run", PHOLD,
                   "--out", self.scratch, *options]
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=terminal,
                              stderr=errors or terminal,
                              env={**os.environ, "TERM": "xterm"}) as process:
            os.close(terminal)
            shown = b""
            try:
                while not (stop_at and re.search(stop_at, shown)):
                    shown += os.read(screen, 4096)
                process.terminate()
            except OSError:  # Linux's way of saying that the last writer has gone
                pass
        return shown

    def test_a_terminal_shows_progress(self):
        line = re.escape(ERASE) + rb"GVT \S+ of 1e\+09, \S+ events/s, efficiency \d+%, .* left"
        for ranks in (1, 2):
            self.assertRegex(self.watch(ranks, "--until=1e9", stop_at=line), line)

    def test_the_line_is_erased_before_the_summary(self):
        for ranks in (1, 2):
            last = self.watch(ranks, "--until=300").split(ERASE)[-1]
            self.assertTrue(last.startswith(b"Ran to time 300"), last)

    def test_quiet_shows_nothing(self):
        self.assertEqual(self.watch(2, "--until=300", "--quiet"), b"")

    def test_redirected_errors_get_no_progress(self):
        for ranks in (1, 2):
            with open(self.scratch / "errors", "wb") as errors:
                shown = self.watch(ranks, "--until=300", errors=errors)
            self.assertTrue(shown.startswith(b"Ran to time 300"), shown)
            self.assertEqual((self.scratch / "errors").read_bytes(), b"")


if __name__ == "__main__":
    unittest.main()
