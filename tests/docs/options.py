"""Looks up the options of a command that is not run."""

import re

from page import Fault

OPTION = re.compile(r"(?<![\w-])--[a-z][a-z-]*")
CALL = re.compile(r"(?:^|[\s/])hywarp (?P<command>[a-z]+)\b|(?P<batch>cluster\.sbatch )"
                  r"|(?:^|\s)(?P<script>benchmarks/[a-z]+)(?=\s|$)")


def check_options(workspace, line):
    for command in re.split(r"[|;&]", re.sub(r"'[^']*'|\"[^\"]*\"|(^|\s)#.*", " ", line)):
        call = CALL.search(command)
        used = set(OPTION.findall(command[call.end():])) if call else set()
        if not used:
            continue
        program = call["script"] or f"build/hywarp {call['command'] or 'run'}"
        if unknown := used - set(OPTION.findall(workspace.help(program))) - {"--help"}:
            raise Fault(f"'{program} --help' does not have {', '.join(sorted(unknown))}")
