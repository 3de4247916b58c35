"""A short form of benchmarks/faults."""

import subprocess
import unittest

from command import HYWARP, MPIEXEC, SOURCE


class KillsTest(unittest.TestCase):
    def test_a_killed_job_ends_and_resumes_to_the_right_bytes(self):
        done = subprocess.run(
            ["timeout", "500", SOURCE / "benchmarks" / "faults", "--hywarp", HYWARP, "--launcher",
             f"{MPIEXEC} -n", "--kills", "4", "--ranks", "2", "3", "--set", "until=100"],
            capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertEqual(done.stdout.count("| rank "), 4)
        self.assertGreaterEqual(done.stdout.count("| yes |"), 2)


if __name__ == "__main__":
    unittest.main()
