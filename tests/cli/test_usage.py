"""The help, the version, the man page and the completion."""

import os
import pty
import re
import select
import shutil
import subprocess
import unittest
from pathlib import Path

from command import HYWARP, MPIEXEC, SOURCE, CommandTest, hywarp

COMMANDS = ("run", "check", "sweep", "synthesize", "report", "components", "help")
BUILD = Path(HYWARP).parent
FILLER = SOURCE / "examples" / "filler.yaml"
ON_PATH = {**os.environ, "PATH": f"{BUILD}:{os.environ['PATH']}"}


def shown(*arguments, ranks=1):
    process = hywarp(*arguments, ranks=ranks)
    assert (process.returncode, process.stderr) == (0, ""), process.stderr
    return process.stdout


def options_of(command):
    """Maps each option to the form of its value."""
    return dict(re.findall(r"^  (--[a-z-]+) ?(\S*)", shown(command, "--help"), re.MULTILINE))


def examples_in(text):
    return re.findall(r"^  # .*\n((?:  (?!#).*\n)+)", text, re.MULTILINE)


class Help(CommandTest):
    def test_every_way_to_ask_gives_the_same(self):
        self.assertEqual({shown("-h"), shown("help"), shown("--help", ranks=2)}, {shown("--help")})
        for command in COMMANDS:
            text = shown(command, "--help")
            self.assertTrue(text.startswith(f"Usage: hywarp {command} "), text)
            self.assertEqual({shown("help", command), shown(command, "-h")}, {text})
        self.assertEqual(shown("run", FILLER, "--until", 3, "--help"), shown("help", "run"))
        self.assertIn("did you mean 'sweep'?", hywarp("help", "swep").stderr)

    def test_it_fits_80_columns(self):
        for words in ([], *([command] for command in COMMANDS)):
            self.assertLessEqual(max(map(len, shown("help", *words).splitlines())), 80)

    def test_the_examples_run(self):
        (self.scratch / "examples").symlink_to(SOURCE / "examples")
        everything = []
        for command in COMMANDS:
            examples = examples_in(shown("help", command))
            self.assertTrue(examples and all(f"hywarp {command}" in each for each in examples))
            everything += examples
        overview = examples_in(shown("help"))
        self.assertEqual(len(overview), len(COMMANDS) - 1)
        self.assertLessEqual(set(overview), set(everything))
        for script in everything:
            with self.subTest(script=script):
                process = subprocess.run(
                    ["timeout", "120", "bash", "-ec", script.replace("mpirun", MPIEXEC)],
                    cwd=self.scratch, env=ON_PATH, stdin=subprocess.DEVNULL, capture_output=True)
                self.assertEqual((process.returncode, process.stderr), (0, b""))

    def test_the_manual_gives_each_option_to_the_same_commands(self):
        manual = (SOURCE / "docs" / "commands.md").read_text(encoding="utf-8")
        rows = re.findall(r"^\| `(--[a-z-]+) ?([^`]*)` \| ((?:`\w+`,? )+)\|", manual, re.MULTILINE)
        for command in COMMANDS:
            self.assertEqual(options_of(command), {option: value.replace("\\|", "|")
                                                   for option, value, takers in rows
                                                   if f"`{command}`" in takers})

    def test_the_choices_are_those_of_the_engine(self):
        listed = {option: value for option, value in options_of("run").items()
                  if re.match("[a-z]", value) and option != "--partition"}
        self.assertIn("--gvt", listed)
        for option, value in listed.items():
            refusal = hywarp("run", FILLER, option, "?").stderr
            for word in filter(str.islower, value.split("|")):
                self.assertRegex(refusal, rf"; .*\b{word}\b")
            if value.islower():
                self.assertEqual(re.split(", | or ", refusal.split("choose ")[1].strip()),
                                 value.split("|"))

    def test_the_version_names_the_build_once(self):
        header = (SOURCE / "include" / "hywarp" / "base.h").read_text(encoding="utf-8")
        version = re.search(r'#define HW_VERSION "(.*)"', header)[1]
        self.assertRegex(shown("--version", ranks=3),
                         rf"\Ahywarp {re.escape(version)}\nMPI: .*\d.*\nSUNDIALS: \d.*\n"
                         r"FMUs .*: (yes|no)\n.*METIS.*: (yes|no)\n\Z")

    def test_help_and_bad_usage_need_no_mpi(self):
        broken = {**os.environ, "OMPI_MCA_pml": "absent"}
        for words, status in [(["--help"], 0), (["run", "--help"], 0), (["--version"], 0),
                              (["components"], 0), ([], 2), (["run", "--untl", "3"], 2)]:
            process = subprocess.run([HYWARP, *words], env=broken, capture_output=True, timeout=60)
            self.assertEqual(process.returncode, status)
            self.assertEqual(process.stderr.count(b"\n"), 1 if status else 0)


@unittest.skipUnless(shutil.which("mandoc"), "mandoc is absent")
class ManPage(CommandTest):
    def mandoc(self, output):
        process = subprocess.run(["mandoc", "-T", output, BUILD / "hywarp.1"], capture_output=True,
                                 text=True, timeout=60)
        self.assertEqual((process.returncode, process.stderr), (0, ""), process.stdout)
        return re.sub(".\b", "", process.stdout)

    def test_it_passes_the_linter(self):
        self.assertEqual(self.mandoc("lint"), "")

    def test_it_shows_every_option_and_example_as_they_are_typed(self):
        page = " ".join(self.mandoc("ascii").split())
        for command in COMMANDS:
            for option, value in options_of(command).items():
                self.assertRegex(page, rf"{option} {re.escape(value)} ?\([a-z, ]*{command}")
            for script in examples_in(shown("help", command)):
                self.assertIn(" ".join(script.split()), page)


class Completion(CommandTest):
    """Types into a real shell, since readline does the splitting and the quoting."""

    def setUp(self):
        super().setUp()
        (self.scratch / "old runs").mkdir()
        (self.scratch / "shared").mkdir()
        for name in ("my plant.yaml", "older.csv", "$(touch made).yaml"):
            self.write(name, "")
        self.terminal, inner = pty.openpty()
        shell = subprocess.Popen(["bash", "--norc", "--noprofile", "-i"], cwd=self.scratch,
                                 stdin=inner, stdout=inner, stderr=inner, start_new_session=True,
                                 env={**ON_PATH, "INPUTRC": "/dev/null", "HISTFILE": "/dev/null",
                                      "TERM": "dumb", "SCRIPT": str(BUILD / "hywarp.bash")})
        os.close(inner)
        for cleanup in (shell.wait, shell.kill, lambda: os.close(self.terminal)):
            self.addCleanup(cleanup)
        self.enter('source "$SCRIPT"; PS1=ready$((1+1)); show() { printf "{%s}" "$@"; }')

    def enter(self, keys):
        os.write(self.terminal, keys.encode() + b"\n")
        text = b""
        while not text.endswith(b"\nready2") and not text.endswith(b"}ready2"):
            self.assertTrue(select.select([self.terminal], [], [], 60)[0], text)
            text += os.read(self.terminal, 4096)
        return text.decode()

    def completed(self, keys):
        """Ctrl-A puts `show` before the line, so that its words are printed and not run."""
        return re.findall("{(.*?)}", self.enter(f"hywarp {keys}\x01show "))[1:]

    def test_one_match_is_filled_in(self):
        for keys, last in [
            ("sy\t", "synthesize"),
            ("--v\t", "--version"),
            ("help rep\t", "report"),
            ("run my\t", "my plant.yaml"),
            ("run my\\ p\t", "my plant.yaml"),
            ("run 'my p\t", "my plant.yaml"),
            ("run --quiet --set a=b:c my\t", "my plant.yaml"),
            ("run m --can\t", "--cancellation"),
            ("run m --sync c\t", "conservative"),
            ("run m --sync=c\t", "--sync=conservative"),
            ("run m --partition r\t", "round-robin"),
            ("run m --partition olde\t", "older.csv"),
            ("run m --out=o\t", "--out=old runs/"),
            ("run m --until o\t", "o"),
            ("check m --tra\t", "--tra"),
            ("report o\t", "old runs/"),
            ("components autom\t", "automaton"),
            ("components my\t", "my plant.yaml"),
        ]:
            with self.subTest(keys=keys):
                self.assertEqual(self.completed(keys)[-1], last)

    def test_all_that_fit_are_offered(self):
        everything = "\x1b*"
        for command in COMMANDS:
            self.assertCountEqual(self.completed(f"{command} x {everything}")[2:],
                                  ["--help", *options_of(command)])
        self.assertCountEqual(self.completed(f"run --gvt={everything}")[1:],
                              ["--gvt=async", "barrier"])

    def test_the_name_of_a_file_stays_text(self):
        self.assertIn("$(touch made).yaml", self.completed("run \x1b*"))
        self.assertFalse((self.scratch / "made").exists())


if __name__ == "__main__":
    unittest.main()
