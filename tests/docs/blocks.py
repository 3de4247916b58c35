"""Runs, compiles or parses one block of a page. check_page.py has the rules."""

import ast
import json
import os
import re
import shlex
import subprocess
import textwrap

from options import check_options
from page import Fault
from shown import shows
from workspace import HYWARP, SOURCE

CHANGES_THE_MACHINE = re.compile(r"\b(sudo|apt|apt-get|dpkg|git clone|sbatch|srun)\s|--install\b")
LOOKS_LIKE_A_COMMAND = re.compile(r"^(\$ |mpirun |(build/)?hywarp [a-z]+ |scripts/)", re.MULTILINE)
SIMULATES = re.compile(r"(hywarp (?:run|sweep) [^|;&>#]*?)(\s*(?:[|;&>#]|$))")


def check_block(workspace, page, block):
    if "skip" in block.marks:
        for line in block.text.replace("\\\n", " ").splitlines():
            check_options(workspace, line)
        return
    if "before" in block.marks:
        workspace.run(block.marks["before"])
    text = _completed(block)
    if "save" in block.marks:
        workspace.write(block.marks["save"], text)
    if block.language in ("sh", "console"):
        if "save" not in block.marks:
            _run_commands(workspace, block, text)
    elif block.language == "yaml":
        _check_model(workspace, page, block, text)
    elif block.language == "c":
        _compile(workspace, text)
    elif block.language in ("python", "json"):
        _parse(ast.parse if block.language == "python" else json.loads, text)
    elif LOOKS_LIKE_A_COMMAND.search(text):
        raise Fault("a block of commands must be 'sh' or 'console'")


def _completed(block):
    frame = block.marks.get("within", "BLOCK")
    place = re.search(r"^( *)BLOCK$", frame, re.MULTILINE)
    if not place:
        raise Fault("the mark 'within' needs a line 'BLOCK'")
    return frame[:place.start()] + textwrap.indent(block.text, place[1]) + frame[place.end():]


def _is_whole(command):
    parsed = subprocess.run(["bash", "-n"], input=command, capture_output=True, text=True)
    return not (command.endswith("\\") or parsed.returncode or parsed.stderr)


def _commands(text, prompt):
    """Pairs of a command and the output that is shown for it."""
    commands = []
    for line in text.splitlines():
        if commands and not commands[-1][1] and not _is_whole(commands[-1][0]):
            commands[-1][0] += "\n" + line
        elif line.strip() and line.startswith(prompt):
            commands.append([line[len(prompt):], ""])
        elif commands:
            commands[-1][1] += line + "\n"
        elif line.strip():
            raise Fault("a console block must start with '$ '")
    return commands


def _run_commands(workspace, block, text):
    if CHANGES_THE_MACHINE.search(text):
        raise Fault("a test may not install, fetch or submit; mark the block 'skip'")
    commands = _commands(text, "$ " if block.language == "console" else "")
    for position, (command, shown) in enumerate(commands, 1):
        stated = re.search(r"#.*\bstatus (\d+)", command)
        marked = block.marks.get("status", 0) if position == len(commands) else 0
        if "add" in block.marks:
            command = SIMULATES.sub(rf"\1 {block.marks['add']}\2", command)
        output = workspace.run(command, int(stated[1] if stated else marked))
        if shown.strip() and not shows(shown, output):
            raise Fault(f"other output than is shown comes from: {command}\n{output[:3000]}")


def _meant_lines(text):
    lines = (" ".join(re.sub(r"(^|\s)#.*", "", line).split()) for line in text.splitlines())
    return [line for line in lines if line]


def _is_excerpt(page, text):
    for name in set(re.findall(r"(?:examples|benchmarks)/[\w/-]+\.yaml", page.text)):
        if (SOURCE / name).exists():
            rest = iter(_meant_lines((SOURCE / name).read_text(encoding="utf-8")))
            if all(line in rest for line in _meant_lines(text)):
                return True
    return False


def _model_around(fragment):
    if not re.search(r"^components:", fragment, re.MULTILINE):
        if re.match(r"\w+:\s*\{?\s*type:", fragment):
            fragment = "components:\n" + textwrap.indent(fragment, "  ")
        else:
            fragment += "\ncomponents: {clock: {type: schedule, times: [0]}}\n"
    end = "" if re.search(r"^until:", fragment, re.MULTILINE) else "until: 1\n"
    return f"hywarp: 1\n{end}{fragment}"


def _check_model(workspace, page, block, text):
    whole = re.search(r"^hywarp:", text, re.MULTILINE)
    saved = block.marks.get("save")
    if not whole and (saved or _is_excerpt(page, text)):
        return
    path = workspace.write(saved or "shown.yaml", text if whole else _model_around(text))
    runs = whole and not saved and "within" not in block.marks and "\nobjectives:" not in text
    command = shlex.join([str(HYWARP), "run" if runs else "check", str(path)])
    if runs:
        command += f" --out shown-out {block.marks.get('add', '')}"
    workspace.run(command, 0 if saved else int(block.marks.get("status", 0)))


def _compile(workspace, text):
    if "#include" not in text:
        headers = sorted((SOURCE / "include" / "hywarp").glob("*.h"))
        text = "".join(f"#include <hywarp/{header.name}>\n" for header in headers) + text
    folders = [SOURCE, SOURCE / "include", HYWARP.parent / "generated"]
    workspace.run(shlex.join([os.environ.get("HYWARP_MPICC") or "mpicc", "-std=c11", "-Werror",
                              "-pedantic", "-fsyntax-only", *(f"-I{path}" for path in folders),
                              str(workspace.write("shown.c", text))]))


def _parse(parser, text):
    try:
        parser(text)
    except (SyntaxError, ValueError) as error:
        raise Fault(str(error)) from error
