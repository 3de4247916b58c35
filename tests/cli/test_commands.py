"""The commands and options, used as intended."""

import re
import subprocess
import unittest

from command import HYWARP, SOURCE, CommandTest, hywarp

FILLER = SOURCE / "examples" / "filler.yaml"
PLANT = SOURCE / "examples" / "bottling.yaml"
TWO_JOBS = "2 2\n0 3 1 2\n1 4 0 1\n"
# The second part enters at 2, and from 3 on each machine waits for the other.
RING = """
hywarp: 1
until: 100
components:
  entry: {type: source, interval: 2, limit: 2}
  first: {type: machine, time: 1}
  second: {type: machine, time: 2}
couplings: [entry.out -> first.in, first.out -> second.in, second.out -> first.in]
record: {samples: {every: 1, of: [first.holding]}}
"""
SWING = """
hywarp: 1
until: 100
components:
  swing: {type: automaton, states: {x: 1, v: 0}, flow: {x: v, v: -x}}
record: {results: [swing.x]}
"""


class Information(CommandTest):
    def output(self, *arguments, ranks=1):
        process = hywarp(*arguments, ranks=ranks)
        self.assertEqual((process.returncode, process.stderr), (0, ""))
        return process.stdout

    def test_every_listed_type_is_described(self):
        types = re.findall(r"^  (\w+)", self.output("components"), re.MULTILINE)
        self.assertLessEqual({"filler", "shop", "phold"}, set(types))
        for name in types:
            self.assertTrue(self.output("components", name).startswith(name + ": "))

    def test_a_type_shows_parameters_ports_and_variables(self):
        text = " ".join(self.output("components", "filler").split())
        self.assertRegex(text, "Parameters:.* area .*default 2.*Inputs:.* open_influx .*"
                               "Outputs:.* move_conveyor .*Variables:.* level ")
        self.assertIn("fifo | spt | mwkr", " ".join(self.output("components", "shop").split()))

    def test_a_key_is_not_given_a_kind_that_it_lacks(self):
        text = " ".join(self.output("components", "external").split())
        self.assertRegex(text, r" timeout [^(]*\(above 0; default 60\).* command [^(]*\(optional\)"
                               r".* token_file [^(]*\(a path; optional\)")
        self.assertRegex(self.output("components", "automaton"), r" initial [^(]*\(optional\)")

    def test_what_must_be_given_is_not_called_optional(self):
        for name in ("router", "schedule"):
            text = " ".join(self.output("components", name).split())
            self.assertRegex(text, r"\(required\) (route|values) ")

    def test_output_that_cannot_be_written_is_a_failure(self):
        with open("/dev/full", "wb") as full:
            process = subprocess.run([HYWARP, "--help"], stdout=full, stderr=subprocess.PIPE,
                                     text=True, timeout=60)
        self.assertEqual(process.returncode, 1)
        self.assertIn("standard output", process.stderr)


class Running(CommandTest):
    def in_scratch(self, *arguments):
        return subprocess.run([HYWARP, *arguments], cwd=self.scratch, capture_output=True,
                              text=True, timeout=120, check=True)

    def test_check_describes_the_model_and_writes_nothing(self):
        text = self.in_scratch("check", PLANT, "--set", "lines=5", "--until=7", "--seed=3").stdout
        self.assertIn("is valid: 18 components", text)
        self.assertRegex(text, r"filler +5 x filler")
        self.assertIn("until time 7, with seed 3", text)
        self.assertEqual(list(self.scratch.iterdir()), [])

    def test_check_speaks_once(self):
        self.assertEqual(hywarp("check", FILLER, ranks=3).stdout,
                         hywarp("check", FILLER, "--ranks", 3).stdout)

    def test_the_files_go_to_hywarp_out(self):
        self.in_scratch("run", FILLER)
        self.assertEqual(sorted(path.name for path in (self.scratch / "hywarp-out").iterdir()),
                         ["events.csv", "results.json", "samples.csv", "stats.json"])

    def test_a_name_after_two_dashes_is_no_option(self):
        self.write("--jobs", TWO_JOBS)
        self.assertIn("--jobs is valid", self.in_scratch("check", "--", "--jobs").stdout)

    def test_the_summary_comes_once(self):
        jobs = self.write("jobs", TWO_JOBS)
        for ranks in (1, 3):
            run = self.run_model(jobs, ranks=ranks)
            self.assertEqual(run.stderr, "")
            self.assertEqual(run.stdout.count(f"Ran to time 6 on {ranks} rank"), 1)
            self.assertIn(f"{run.stats['events_committed']} events", run.stdout)
            self.assertRegex(run.stdout, r"shop.makespan +6\n")
            self.assertEqual("rollback" in run.stdout, ranks > 1)
            self.assertIn(str(run.folder), run.stdout)

    def test_the_summary_names_a_mechanism_that_the_run_did_not_use(self):
        hint = "--cancellation is of no use in a sequential run; try --sync optimistic"
        self.assertIn(hint, self.run_model(FILLER, "--cancellation", "lazy").stdout)
        used = self.run_model(FILLER, "--cancellation", "lazy", "--sync", "optimistic")
        self.assertNotIn("of no use", used.stdout)

    def test_the_summary_tells_of_a_deadlock(self):
        model = self.write("ring.yaml", RING)
        for ranks in (1, 2):
            run = self.run_model(model, ranks=ranks)
            self.assertEqual(run.stats["last_event_time"], 3)
            self.assertIn("No event after time 3;", run.stdout)
        self.assertNotIn("deadlock", self.run_model(model, "--until", 4).stdout)

    def test_the_last_integration_is_timed_and_the_version_is_noted(self):
        run = self.run_model(self.write("swing.yaml", SWING))
        self.assertEqual(run.stats["events_committed"], 0)
        self.assertGreater(run.stats["finish_seconds"], 0)
        self.assertEqual(run.stats["version"], hywarp("--version").stdout.split()[1])

    def test_check_chooses_the_partition_under_the_options_of_the_run(self):
        for options in (["--memory-limit", "256M"], ["--sync", "conservative"]):
            process = hywarp("check", PLANT, "--set", "lines=8", "--ranks", 2, *options)
            self.assertEqual(process.returncode, 0, process.stderr)
            self.assertEqual(process.stdout.count("(the default)"), 1)

    def test_quiet_is_silent(self):
        run = self.run_model(FILLER, "--quiet", ranks=2)
        self.assertEqual(run.stdout + run.stderr, "")

    def test_both_spellings_of_an_option_agree(self):
        apart = self.run_model(PLANT, "--until", 5, "--seed", 2, "--set", "lines=3")
        joined = self.run_model(PLANT, "--until=5", "--seed=2", "--set=lines=3")
        self.assert_same_files(apart, joined)
        self.assertEqual(apart.json("results.json")["end_time"], 5)
        other = self.run_model(PLANT, "--until=5", "--seed=3", "--set=lines=3")
        self.assertNotEqual(apart.samples("filler[0].level"), other.samples("filler[0].level"))

    def test_options_reach_the_engine_and_change_no_result(self):
        run = self.run_model(FILLER, "--sync=optimistic", "--state-events=presimulate",
                             "--partition=round-robin")
        self.assertEqual(run.stats["sync"], "optimistic")
        self.assert_same_files(run, self.run_model(FILLER))

    def test_a_path_in_a_file_is_relative_to_it_and_in_an_option_to_the_user(self):
        (self.scratch / "study").mkdir()
        self.write("study/model.yaml", "hywarp: 1\ncomponents: {shop: {type: shop, file: jobs}}")
        self.write("study/jobs", TWO_JOBS)
        self.write("jobs", "1 1\n0 9\n")
        self.assertRegex(self.in_scratch("run", "study/model.yaml").stdout, r"makespan +6\n")
        self.assertRegex(self.in_scratch("run", "study/jobs").stdout, r"makespan +6\n")
        replaced = self.in_scratch("run", "study/model.yaml", "--set", "shop.file=jobs")
        self.assertRegex(replaced.stdout, r"makespan +9\n")

    def test_a_file_saved_on_windows_gives_the_same_answer(self):
        text = FILLER.read_text(encoding="utf-8").replace("\n", "\r\n")
        original = self.run_model(FILLER)
        for encoding in ("utf-8-sig", "utf-16"):
            saved = self.write("saved.yaml", text.encode(encoding))
            self.assert_same_files(original, self.run_model(saved))


if __name__ == "__main__":
    unittest.main()
