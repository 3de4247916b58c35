"""benchmarks/scaling. Its arithmetic and troubles are tested on mocks, whose times are known."""

import csv
import os
import signal
import time
import unittest

from command import SOURCE
from mocking import REAL, BenchmarkTest

ONE_CURVE = ("--workloads", "phold", "--scaling", "strong", "--ranks", 1, 2, 4, "--repeats", 2)


def amdahl(ranks):
    return 1 / (0.2 + 0.8 / ranks)


class ScalingTest(BenchmarkTest):
    def scale(self, *options, status=0):
        return self.benchmark("scaling", *self.mocks, *options, status=status)[1]

    def table(self, name="scaling.csv", **where):
        with open(self.scratch / "hywarp-scaling" / name, newline="", encoding="utf-8") as stream:
            return [row for row in csv.DictReader(stream) if where.items() <= row.items()]

    def column(self, title, name="scaling.csv", **where):
        return [row[title] for row in self.table(name, **where)]

    def assert_figures(self, title, expected, **where):
        found = self.column(title, **where)
        self.assertEqual(len(found), len(expected))
        for text, figure in zip(found, expected):
            self.assertAlmostEqual(float(text) / figure, 1, delta=1e-3, msg=f"{title}: {found}")

    def ranks_called(self):
        return [ranks for _, ranks, *_ in self.take_calls()[1:]]  # the first is the trial


class RealRuns(ScalingTest):
    def test_every_workload_has_one_digest_on_two_rank_counts(self):
        output, _ = self.benchmark("scaling", *REAL, "--ranks", 1, 2, "--repeats", 1, "--length",
                                   0.02, "--size", 0.02, "--size-per-rank", 0.01, "--buses", 20)
        for workload, share in (("phold", 10), ("ring", 10), ("plant", 1), ("grid", 2000)):
            self.assertEqual(self.column("size", workload=workload),
                             [str(share * factor) for factor in (2, 2, 1, 2)])
            self.assertEqual(len(set(self.column("digest", workload=workload))), 2)
        self.assertEqual(self.column("agreeing_ranks"), ["1 2"] * 16)
        self.assertEqual(self.column("runs"), ["1"] * 16)
        self.assertIn('"workload":"grid"', (self.scratch / output.splitlines()[-1]).read_text())
        self.assertEqual(sorted(os.listdir(self.scratch / "hywarp-scaling")),
                         ["journal.jsonl", "report.html", "runs.csv", "scaling.csv"])

    def test_a_lone_rank_count_is_checked_on_another(self):
        self.benchmark("scaling", *REAL, "--workloads", "ring", "--scaling", "strong", "--ranks", 2,
                       "--repeats", 1, "--length", 0.02, "--options=--set solver.rtol=1e-5")
        self.assertEqual(self.column("agreeing_ranks"), ["1 2"])

    def test_a_grid_case_of_the_users_is_run_and_a_bad_one_named(self):
        options = (*REAL, "--workloads", "grid", "--scaling", "strong", "--ranks", 1,
                   "--repeats", 1, "--length", 0.02, "--size", 0.001, "--grid-case")
        self.benchmark("scaling", *options, SOURCE / "examples" / "valley.m")
        self.assertEqual(self.column("runs"), ["1"])
        _, errors = self.benchmark("scaling", *options, self.write("bad.m", "mpc.bus = [1"),
                                   "--out", "other", status=1)
        self.assertRegex(errors, r"FAILED:\n.*bad\.m")

    def test_a_wrong_option_of_hywarp_stops_it_at_once(self):
        _, errors = self.benchmark("scaling", *REAL, "--options=--windw 3", status=1)
        self.assertRegex(errors, "^Check --launcher and --options: a trial on 1 rank .*--windw")


class Arithmetic(ScalingTest):
    def test_strong_and_weak_scaling_follow_amdahls_law(self):
        self.scale("--workloads", "plant", "--ranks", 4, 1, 2, 2, "--repeats", 2, "--size", 3)
        for scaling, sizes in (("strong", [300] * 3), ("weak", [100, 200, 400])):
            self.assert_figures("size", sizes, scaling=scaling)
            self.assert_figures("rate", [4e6 * amdahl(n) for n in (1, 2, 4)], scaling=scaling)
            self.assert_figures("speedup", [1, 5 / 3, 2.5], scaling=scaling)
            self.assert_figures("efficiency", [1, 5 / 6, 0.625], scaling=scaling)
        one_round = [(1, 300), (2, 300), (4, 300), (1, 100), (2, 200), (4, 400)]
        checks = [(2, 100), (4, 200), (2, 400)]
        self.assertEqual([call[1:3] for call in self.take_calls()[1:]],
                         one_round + checks + one_round)

    def test_the_fewest_ranks_that_ran_are_the_base(self):
        self.set_faults({"hywarp 1 100": "crash"})
        self.scale(*ONE_CURVE, "--workloads", "plant", status=1)
        self.assertEqual(self.column("speedup"), ["", "2", "3"])
        self.assertEqual(self.column("efficiency"), ["", "1", "0.75"])


class Peers(ScalingTest):
    def test_they_run_the_same_workloads_in_the_same_rounds(self):
        self.scale(*ONE_CURVE, "--workloads", "phold-harsh", "ring", "--ranks", 1, 4, *self.peers,
                   "--ross-options=--batch=8", "--length", 0.5)
        self.assert_figures("lead", [8, 5], simulator="ROSS")
        self.assert_figures("lead", [4, 2.5], simulator="ROOT-Sim")
        self.assert_figures("lead", [1.6], simulator="adevs")
        self.assert_figures("speedup", [1, 4], simulator="ROOT-Sim")
        calls = self.take_calls()[1:]
        self.assertEqual(calls[:len(calls) // 2], calls[len(calls) // 2:])
        arguments = {(role, ranks): " ".join(words) for role, ranks, _, words in calls}
        self.assertEqual(arguments["ross", 4],
                         "--synch=3 --end=5000.0 --mean=1 --nlp=256 --remote=1"
                         " --lookahead=0 --start-events=1 --extramem=100000 --batch=8")
        self.assertEqual(arguments["root_sim", 4], "1024 1 1 0 5000.0 4 1")
        self.assertEqual(arguments["adevs", 1], "1024 500.0")

    def test_their_troubles_are_noted_and_fail_nothing(self):
        self.set_faults({"ross 1": "crash", "ross 2": "other model", "ross 4": "silence",
                         "root_sim 2": "silence"})
        self.scale(*ONE_CURVE, *self.peers[:4])
        self.assertRegex("\n".join(self.column("problem", simulator="ROSS")),
                         "on fire\n.*2048000 events and hywarp 1024000.*\nprinted no 'Net Events")
        self.assertEqual(self.column("runs", simulator="ROOT-Sim"), ["2", "0", "2"])
        self.assertEqual(self.column("runs", simulator="hywarp"), ["2"] * 3)


class Troubles(ScalingTest):
    def test_a_failed_run_costs_no_other_and_gets_another_try(self):
        for fault, cause in (("crash", "status 1: node 7 is on fire"), ("alone", "ran on 1 rank"),
                             ("silence", "left no readable results")):
            self.set_faults({"hywarp 2": fault})
            self.assertRegex(self.scale(*ONE_CURVE, "--resume", status=1), f"FAILED:\n.*{cause}")
            self.assertEqual(self.column("runs"), ["2", "0", "2"])
            self.assertIn(cause, self.column("problem")[1])
        self.set_faults({})
        self.take_calls()
        self.scale(*ONE_CURVE, "--resume")
        self.assertEqual(self.ranks_called(), [2, 2])
        self.assertEqual(self.column("problem"), [""] * 3)
        self.assertEqual(self.column("status", "runs.csv", ranks="2"), ["failed"] * 6 + ["ok"] * 2)

    def test_a_wrong_digest_gives_no_figure_and_stands(self):
        self.set_faults({"hywarp 4": "digest"})
        self.assertIn("the digest is other, but was of 1024", self.scale(*ONE_CURVE, status=1))
        self.set_faults({})
        self.scale(*ONE_CURVE, "--resume", status=1)
        self.assertEqual(self.column("speedup"), ["1", "1.66667", ""])

    def test_weak_scaling_finds_a_wrong_digest_too(self):
        self.set_faults({"hywarp 4 4096": "digest"})
        self.assertIn("wrong digest", self.scale(*ONE_CURVE, "--scaling", "weak", status=1))
        self.assertEqual(self.column("agreeing_ranks"), ["1 2", "2 4", "4"])
        self.assertRegex(self.column("problem")[2], "^in the check on 2 ranks, the digest")

    def assert_hanging_run_is_gone(self):
        with self.assertRaises(ProcessLookupError):
            os.kill(int((self.scratch / "hanging").read_text()), 0)

    def test_a_run_that_hangs_is_ended_and_not_repeated(self):
        self.set_faults({"hywarp 2": "hang"})
        self.scale(*ONE_CURVE, "--time-limit", 5, status=1)
        self.assertEqual(self.column("status", "runs.csv"), ["ok", "timed out", "ok", "ok", "ok"])
        self.assert_hanging_run_is_gone()

    def start_until_it_hangs(self):
        self.set_faults({"hywarp 4": "hang"})
        process = self.start("scaling", *self.mocks, *ONE_CURVE)
        self.addCleanup(process.terminate)
        while not (self.scratch / "hanging").exists():
            self.assertIsNone(process.poll())
            time.sleep(0.02)
        return process

    def assert_resumes(self):
        self.assertEqual(self.column("runs"), ["1", "1", "0"])
        self.set_faults({})
        self.take_calls()
        self.scale(*ONE_CURVE, "--resume")
        self.assertEqual(self.ranks_called(), [4, 1, 2, 4])
        self.assertEqual(self.column("runs"), ["2"] * 3)

    def test_a_signal_leaves_a_report_and_no_rank(self):
        process = self.start_until_it_hangs()
        self.assertIn("another benchmark is writing", self.scale(*ONE_CURVE, "--resume", status=1))
        process.terminate()
        self.assertIn("--resume", self.finish(process, 128 + signal.SIGTERM)[1])
        self.assert_hanging_run_is_gone()
        self.assertTrue((self.scratch / "hywarp-scaling" / "report.html").exists())
        self.assert_resumes()

    def test_a_kill_in_the_middle_of_a_line_loses_nothing(self):
        process = self.start_until_it_hangs()
        process.kill()
        os.kill(int((self.scratch / "hanging").read_text()), signal.SIGKILL)
        self.finish(process, -signal.SIGKILL)
        with open(self.scratch / "hywarp-scaling" / "journal.jsonl", "a") as journal:
            journal.write('[["phold", "hyw')
        self.assert_resumes()
        self.scale(*ONE_CURVE, "--resume")
        self.assertEqual(self.ranks_called(), [])

    def test_measurements_are_neither_overwritten_nor_mixed(self):
        self.scale(*ONE_CURVE)
        before = self.table("runs.csv")
        self.assertIn("go on with --resume", self.scale(*ONE_CURVE, status=1))
        for option, value in (("--options", "--trace"), ("--hywarp", self.mock("ross")),
                              ("--launcher", "false")):
            errors = self.scale("--resume", f"{option}={value}", status=1)
            self.assertIn(f"another {option}", errors)
        journal = self.scratch / "hywarp-scaling" / "journal.jsonl"
        journal.write_text(journal.read_text().replace('"ok"', "ok", 1))
        self.assertIn("journal.jsonl:2: ", self.scale(*ONE_CURVE, "--resume", status=1))
        journal.unlink()
        self.assertIn("runs.csv would be lost", self.scale(*ONE_CURVE, status=1))
        self.assertEqual(self.table("runs.csv"), before)

    def test_bad_usage_names_the_cause(self):
        text = self.write("notes.txt", "")
        for options, status, cause in (
                (("--ranks", 0), 2, "--ranks: expected a whole number above 0"),
                (("--size", "nan"), 2, "--size: expected a number above 0"),
                (("--size", "1e306"), 2, "up to 1e+09"),
                (("--options=--set lps=16",), 2, "--set would change the workload"),
                (("--options=--until=3",), 2, "--until would change the workload"),
                (("--launcher", "no-such-launcher -n"), 2, "does not start with a program"),
                (("--launcher", "sh 'x"), 2, "No closing quotation"),
                (("--ross", text), 2, "is not a program"),
                (("--ranks", 2, *self.peers), 2, "--adevs needs"),
                (("--workloads", "ring", *self.peers), 2, "need a phold workload"),
                (("--out", text), 1, "is a file, not a folder"),
                (("--launcher", "false"), 1, "Check --launcher")):
            with self.subTest(options):
                self.assertIn(cause, self.scale(*options, status=status))


if __name__ == "__main__":
    unittest.main()
