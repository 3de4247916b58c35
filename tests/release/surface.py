"""What a release offers to programs: its declarations in C, and the command's names."""

import re

from command import SOURCE, hywarp

COMMANDS = ("run", "check", "sweep", "synthesize", "report", "components")


def declarations():
    """The public headers' functions, structs, enums and macros, one to a line."""
    text = "".join(path.read_text(encoding="utf-8")
                   for path in sorted((SOURCE / "include" / "hywarp").glob("*.h")))
    text = re.sub(r"/\*.*?\*/", "", text, flags=re.DOTALL)
    macros = sorted(set(re.findall(r"^#define HW_\w+", text, re.MULTILINE)))
    found = re.findall(r"^HW_API .*?;|^typedef (?:struct|enum) \w+ \{.*?\} \w+;", text,
                       re.MULTILINE | re.DOTALL)
    return macros + [" ".join(each.split()) for each in found]


def output_of(*arguments):
    process = hywarp(*arguments)
    assert process.returncode == 0, process.stderr
    return process.stdout


def names_of_type(name):
    heading = None
    for line in output_of("components", name).splitlines():
        if re.fullmatch(r"\w[\w ]*:", line):
            heading = line[:-1].lower()
        elif heading and re.match(r"  \S", line):
            yield f"{name}, {heading}: {line.split()[0]}"


def names():
    """Each command's options, and each library type's parameters, ports and variables."""
    found = []
    for command in COMMANDS:
        options = re.findall(r"^  (--[\w-]+)", output_of(command, "--help"), re.MULTILINE)
        found += [f"{command}: {option}" for option in options]
    for name in re.findall(r"^  (\w+) ", output_of("components"), re.MULTILINE):
        found += [name, *names_of_type(name)]
    return found
