"""The check of a page finds each kind of mistake, and passes the page without it."""

import tempfile
import unittest
from pathlib import Path

from check_page import faults_of

MODEL = "hywarp: 1\nuntil: 3\ncomponents: {bell: {type: schedule, times: [2.5]}}"


def block(language, text, mark=""):
    return (f"<!-- test: {mark} -->\n" if mark else "") + f"```{language}\n{text}\n```\n"


class WrongPages(unittest.TestCase):
    def faults(self, text):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "page.md"
            path.write_text(text, encoding="utf-8")
            return [fault for _, fault in faults_of(path)]

    def assert_found(self, page, *mistakes):
        self.assertEqual(self.faults(page), [])
        for right, wrong, message in mistakes:
            with self.subTest(wrong=wrong):
                self.assertIn(right, page)
                self.assertIn(message, "".join(self.faults(page.replace(right, wrong))))

    def test_links(self):
        self.assert_found("# A `tank`, full\n[here](page.md#a-tank-full)\n",
                          ("page.md", "other.md", "no file"), ("#a-tank", "#a-pump", "no heading"))

    def test_status(self):
        self.assert_found(block("sh", "cd examples\ntest -f ball.yaml\nexit 3    # status 3"),
                          ("ball", "bell", "status 1, not 0"), ("exit 3", "true", "0, not 3"),
                          ("```sh\ncd", "```\n$ cd", "must be 'sh'"))

    def test_output(self):
        shown = "$ printf 'at %s, 12 parts\\n' 0.4515236; echo end\nat 0.4515, 12 ...\nend"
        self.assert_found(block("console", shown), ("0.4515,", "0.4516,", "other output"),
                          ("12 ...", "13 ...", "other output"), (" ...", "", "other output"))

    def test_saved_model(self):
        run = "$ build/hywarp run m.yaml --quiet\n$ tail -1 hywarp-out/events.csv\n2.5,bell.out,1"
        self.assert_found("Save it as `m.yaml`:\n\n" + block("yaml", MODEL) + block("console", run),
                          ("[2.5]", "[2]", "other output"))

    def test_models_and_fragments(self):
        self.assert_found(block("yaml", MODEL), ("times", "tims", "tims"))
        self.assert_found(block("yaml", "box: {type: packer, size: 6}"), ("size", "sise", "sise"))
        self.assert_found("examples/ball.yaml\n" + block("yaml", "initial: flying"),
                          ("flying", "lying", "status 2"))

    def test_c(self):
        self.assert_found(block("c", "return hw_now(context);",
                                "within\ndouble now(hw_context *context) {\nBLOCK\n}"),
                          ("hw_now", "hw_then", "hw_then"))

    def test_skipped_block(self):
        self.assert_found(block("sh", "mpirun -n 64 hywarp run big.yaml --until 9", "skip too big"),
                          ("--until", "--till", "--till"), (" too big", "", "with its text"),
                          ("-->\n", "-->\nText.\n<!-- test: skip too big -->\n", "no block"))

    def test_command_in_running_text(self):
        self.assert_found("Use `hywarp run MODEL --seed 2`.\n", ("--seed", "--sead", "--sead"))


if __name__ == "__main__":
    unittest.main()
