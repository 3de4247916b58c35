"""What the libraries and the command show to a linker."""

import re
import unittest

from command import HYWARP, SOURCE
from using import BUILD, output_of


def declared_functions():
    """Of the headers. One that lacks HW_API counts too; an inline one does not."""
    text = "\n".join(path.read_text() for path in (SOURCE / "include/hywarp").iterdir())
    text = re.sub(r"/\*.*?\*/", "", text, flags=re.DOTALL)
    names = re.findall(r"^(?!static|typedef)\w[^;(){}#]*\b(hw_\w+)\(", text, re.MULTILINE)
    inline = re.findall(r"\bstatic inline[^(]*\b(hw_\w+)\(", text)
    return set(names) - set(inline) - {"hw_plugin_type"}  # which a plug-in defines


def defined_in(binary, kind):
    lines = output_of("nm", kind, "--defined-only", binary).splitlines()
    return {line.split()[2] for line in lines if len(line.split()) == 3}


class Symbols(unittest.TestCase):
    def test_the_shared_library_exports_what_the_headers_declare_and_no_more(self):
        self.assertIn("hw_emit", declared_functions())
        self.assertEqual(defined_in(BUILD / "libhywarp.so", "--dynamic"), declared_functions())

    def test_the_command_exports_the_same(self):
        ours = {name for name in defined_in(HYWARP, "--dynamic") if name.startswith("hw_")}
        self.assertEqual(ours, declared_functions())

    def test_every_global_of_the_static_library_has_the_prefix(self):
        names = defined_in(BUILD / "libhywarp.a", "--extern-only")
        self.assertLess(declared_functions(), names)
        self.assertEqual({name for name in names if not name.startswith("hw_")}, set())


if __name__ == "__main__":
    unittest.main()
