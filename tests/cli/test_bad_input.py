"""Bad usage, bad input and failed runs: one message and one exit status, on any rank count."""

import os
import resource
import subprocess
import unittest

from command import HYWARP, MPIEXEC, SOURCE, CommandTest, hywarp

FILLER = SOURCE / "examples" / "filler.yaml"
HEAD = "hywarp: 1\nuntil: 5\ncomponents:\n"
LINE = HEAD + "  filler: {type: filler}\n  conveyor: {type: bottle_conveyor}\n"
LOOP = "  - conveyor.bottle_arrived -> filler.bottle_arrived\n"

# Leaves out mpirun's own remarks on a status that is not 0.
os.environ["OMPI_MCA_orte_execute_quiet"] = "1"


class FailureTest(CommandTest):
    def assert_one_message(self, process, status, *words):
        self.assertEqual(process.returncode, status, process.stderr)
        messages = [line for line in process.stderr.splitlines() if line.startswith("hywarp: ")]
        self.assertEqual(len(messages), 1, process.stderr)
        for word in words:
            self.assertIn(word, messages[0])
        self.assertEqual(process.stdout, "")
        return messages[0]

    def assert_fails(self, arguments, *words, status=2):
        alone = hywarp(*arguments)
        message = self.assert_one_message(alone, status, *words)
        self.assertEqual(alone.stderr, message + "\n")
        self.assertEqual(self.assert_one_message(hywarp(*arguments, ranks=3), status), message)

    def assert_refused(self, content, *words):
        out = self.scratch / "out"
        self.assert_fails(["run", self.write("model.yaml", content), "--out", out], *words)
        self.assertFalse(out.exists())


class BadUsage(FailureTest):
    def test_commands(self):
        self.assert_fails([], "command is missing")
        self.assert_fails(["chekc", FILLER], "did you mean 'check'?")
        self.assert_fails(["components", "filer"], "did you mean 'filler'?")

    def test_arguments(self):
        for arguments, word in [
            ([FILLER], "try: hywarp run"),
            (["--quiet", "run", FILLER], "expected a command"),
            (["run"], "model is missing"),
            (["run", FILLER, "lines=3"], "write --set"),
            (["run", FILLER, "--out"], "--out needs a value"),
            (["run", FILLER, "--out", "--quiet"], "--out needs a value"),
            (["run", FILLER, "--until="], "--until needs a value"),
            (["run", FILLER, "--quiet=no"], "takes no value"),
            (["run", FILLER, "--state-events", "guess"], "presimulate"),
            (["run", FILLER, "--partition", "blok"], "block"),
            (["check", FILLER, "--out", "x"], "'check' does not take --out"),
        ]:
            with self.subTest(arguments=arguments):
                self.assert_one_message(hywarp(*arguments), 2, word)

    def test_options(self):
        self.assert_fails(["run", FILLER, "--untl", "3"], "did you mean '--until'?")
        self.assert_fails(["run", FILLER, "--until", "-1"], "--until -1", "negative")
        self.assert_fails(["run", FILLER, "--sync", "fast"], "fast", "optimistic")
        self.assert_fails(["run", FILLER, "--set", "filler.aera=1"], "did you mean 'area'?")

    def test_sequential_on_several_ranks(self):
        process = hywarp("run", FILLER, "--sync=sequential", "--out", self.scratch, ranks=3)
        self.assert_one_message(process, 2, "sequential")


class BadFiles(FailureTest):
    def test_missing_file(self):
        self.assert_fails(["run", self.scratch / "absent.yaml"], "absent.yaml", "no such file")

    def test_folder(self):
        self.assert_fails(["check", self.scratch], "directory")

    def test_empty_file(self):
        self.assert_refused("", "model.yaml", "empty")

    def test_binary_file(self):
        self.assert_refused(bytes(range(256)), "model.yaml")

    def test_yaml_error(self):
        self.assert_refused(HEAD + "  a: {type: filler\n  b: {}\n", "model.yaml:5:", "YAML")

    def test_newer_version(self):
        self.assert_refused("hywarp: 2\n", "model.yaml:1:9:", "newer")

    def test_unknown_type(self):
        self.assert_refused(HEAD + "  a: {type: filer}\n", "model.yaml:4:13:", "'filler'")

    def test_unknown_key(self):
        self.assert_refused(HEAD + "  a: {type: filler, aera: 1}\n", "model.yaml:4:21:", "'area'")

    def test_unknown_port(self):
        self.assert_refused(LINE + "couplings:\n  - filler.overfiled -> filler.stop\n",
                            "model.yaml:7:", "'overfilled'")

    def test_negative_and_nan_delays(self):
        for delay, word in (("-1", "negative"), ("nan", "not a number")):
            self.assert_refused(LINE + "couplings:\n" + LOOP.replace("\n", f" after {delay}\n"),
                                "model.yaml:7:", word)

    def test_parameter_that_is_bad_in_one_element(self):
        content = HEAD + "  a: {type: filler, count: 6, area: 5 - index}\n"
        self.assert_refused(content, "model.yaml:4:", "a[5]")
        self.assert_fails(["check", self.scratch / "model.yaml"], "model.yaml:4:", "a[5]")

    def test_truncated_instance(self):
        self.assert_refused("3 2\n0 3 1 2\n1 4 0 1\n", "model.yaml:", "job")

    def test_control_characters_do_not_reach_the_terminal(self):
        model = self.write("\x1b]0;title\x07.yaml", HEAD + '  a: {type: "\\e[2J\\x9b1m"}\n')
        message = self.assert_one_message(hywarp("check", model), 2, r"\x1b]0;title\x07.yaml")
        self.assertTrue(message.isprintable())


class RanksThatDiffer(FailureTest):
    def run_in_folders(self, *contents):
        """Gives each rank a folder of its own, with this model in it or none."""
        command = ["timeout", "120", MPIEXEC]
        for rank, content in enumerate(contents):
            folder = self.scratch / str(rank)
            folder.mkdir()
            if content:
                (folder / "model.yaml").write_text(content)
            command += ["-n", "1", "-wdir", folder, HYWARP, "run", "model.yaml", ":"]
        return subprocess.run(command[:-1], stdin=subprocess.DEVNULL, capture_output=True,
                              text=True)

    def test_only_rank_0_has_the_file(self):
        self.assert_one_message(self.run_in_folders(LINE, None, None), 2,
                                "no such file", "rank 1", "2 of 3")

    def test_only_rank_0_lacks_the_file(self):
        self.assert_one_message(self.run_in_folders(None, LINE, LINE), 2, "rank 0", "1 of 3")

    def test_one_rank_has_a_stale_copy(self):
        stale = LINE.replace("until: 5", "until: 6")
        self.assert_one_message(self.run_in_folders(LINE, LINE, stale), 2, "different models")


class FailedRuns(FailureTest):
    def test_model_error_keeps_what_had_committed(self):
        model = self.write("model.yaml", LINE + "  supply: {type: supply}\ncouplings:\n" + LOOP +
                           "  - filler.move_conveyor -> supply.release after 1\n"
                           "record: {events: [filler.move_conveyor]}\n")
        self.assert_fails(["run", model, "--out", self.scratch], "supply", "release", status=1)
        self.assertIn("filler.move_conveyor", (self.scratch / "events.csv").read_text())

    def test_endless_loop(self):
        model = self.write("model.yaml", LINE + "  echo: {type: packer, size: 1}\ncouplings:\n"
                           "  - conveyor.bottle_arrived -> echo.item\n"
                           "  - echo.packed -> echo.item\n")
        self.assert_fails(["run", model, "--out", self.scratch], "echo", status=1)

    def test_output_that_outgrows_its_limit(self):
        process = subprocess.run(
            [HYWARP, "run", FILLER, "--out", self.scratch], capture_output=True, text=True,
            timeout=120, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (9000, 9000)))
        self.assert_one_message(process, 1, "samples.csv")


if __name__ == "__main__":
    unittest.main()
