"""The manual has every page and type that the project names. tests/cli compares its options."""

import re
import subprocess
import unittest

from links import anchors_of
from page import Page
from workspace import HYWARP, SOURCE

DOCS = SOURCE / "docs"


def output(*arguments):
    return subprocess.run([HYWARP, *arguments], capture_output=True, text=True, check=True,
                          timeout=60).stdout


def source_files():
    for folder in SOURCE.iterdir():
        if folder.name != ".git" and not re.fullmatch(r"build(-.*)?|hywarp-.*", folder.name):
            for path in [folder, *folder.rglob("*")]:
                if path.is_file() and "__pycache__" not in path.parts:
                    yield path


class Coverage(unittest.TestCase):
    def test_pages_that_files_name_exist(self):
        named = [(path, *reference) for path in source_files() for reference in re.findall(
            r"\bdocs/([\w-]+\.md)(?:#([\w-]+))?", path.read_text("utf-8", errors="replace"))]
        self.assertGreater(len(named), 20)
        for path, name, anchor in named:
            with self.subTest(file=str(path), page=name):
                self.assertTrue((DOCS / name).is_file())
                if anchor:
                    self.assertIn(anchor, anchors_of(DOCS / name))

    def test_readme_lists_every_page(self):
        linked = {target for _, target in Page(SOURCE / "README.md").links}
        self.assertEqual({f"docs/{path.name}" for path in DOCS.glob("*.md")} - linked, set())

    def test_index_has_the_types_of_the_library(self):
        types = set(re.findall(r"^  (\w+)", output("components"), re.MULTILINE))
        text = (DOCS / "components.md").read_text(encoding="utf-8")
        self.assertIn("filler", types)
        self.assertEqual(set(re.findall(r"^\| \[`(\w+)`\]", text, re.MULTILINE)), types)


if __name__ == "__main__":
    unittest.main()
