"""The example program in C, and the benchmark command."""

import math
import os
import subprocess
import unittest

from command import HYWARP, MPIEXEC, SOURCE, CommandTest


def starts_in_closed_form(rooms=8, until=100):
    temperatures = [20 + i / rooms for i in range(rooms)]
    burning = [False] * rooms
    draughts, now, starts = [], 0, 0
    while True:
        targets = [30 if on else 10 for on in burning]
        waits = [max(0, 10 * math.log((x - target) / ((22 if on else 18) - target)))
                 for x, target, on in zip(temperatures, targets, burning)]
        time, room, is_draught = min([(now + wait, i, False) for i, wait in enumerate(waits)]
                                     + draughts)
        if time > until:
            return starts
        temperatures = [target + (x - target) * math.exp(0.1 * (now - time))
                        for x, target in zip(temperatures, targets)]
        now = time
        if is_draught:
            draughts.remove((time, room, True))
            temperatures[room] -= 0.5
            continue
        burning[room] = not burning[room]
        if burning[room]:
            starts += 1
            draughts.append((now + 0.25, (room + 1) % rooms, True))


class Programs(CommandTest):
    def output_of(self, *command):
        done = subprocess.run(["timeout", "200", *map(str, command)], cwd=self.scratch, text=True,
                              stdin=subprocess.DEVNULL, capture_output=True)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout

    def test_the_thermostats_start_as_often_as_the_closed_form_says(self):
        printed = self.output_of(MPIEXEC, "-n", 2, os.environ["THERMOSTAT"])
        self.assertEqual(printed, f"{starts_in_closed_form()} starts\n")

    def test_the_benchmark_prints_a_ratio_for_each_rank_count(self):
        printed = self.output_of(SOURCE / "benchmarks" / "phold", "--hywarp", HYWARP, "--cases",
                                 "standard", "--length", 0.005, "--repeats", 1, "--launcher",
                                 f"{MPIEXEC} -n")
        rows = [line.split() for line in printed.splitlines()[1:]]
        self.assertEqual([row[:2] for row in rows], [["standard", "1"], ["standard", "2"]])
        for _, _, ratio, _, rate, yardstick, *_ in rows:
            # The rates are printed to 0.1, and the ratio to 0.01.
            self.assertLessEqual((float(ratio) - 0.005) * (float(yardstick) - 0.05),
                                 float(rate) + 0.05)
            self.assertGreaterEqual((float(ratio) + 0.005) * (float(yardstick) + 0.05),
                                    float(rate) - 0.05)

    def test_the_rollback_study_has_a_row_for_each_setting(self):
        printed = self.output_of(SOURCE / "benchmarks" / "rollback", "--hywarp", HYWARP, "--set",
                                 "lines=32", "--set", "until=100", "--intervals", 0.05, 1,
                                 "--ranks", 1, "--repeats", 1, "--launcher", f"{MPIEXEC} -n")
        titles, _, *lines = (line.strip("| ").split(" | ") for line in printed.splitlines()[2:])
        rows = {tuple(line[1:3]): dict(zip(titles, line)) for line in lines}
        self.assertEqual(list(rows), [("0.05", "aggressive"), ("0.05", "lazy"),
                                      ("1", "aggressive"), ("1", "lazy")])
        often, rarely = (int(rows[interval, "aggressive"]["rollbacks"].replace(",", ""))
                         for interval in ("0.05", "1"))
        self.assertLess(often, rarely)
        self.assertEqual(rows["1", "aggressive"]["spared"], "0")
        self.assertNotEqual(rows["1", "lazy"]["spared"], "0")


if __name__ == "__main__":
    unittest.main()
