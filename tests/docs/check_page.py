"""Checks pages of the manual against the product:

    HYWARP=build/hywarp python3 tests/docs/check_page.py README.md docs/tutorial.md

A page's blocks are taken in order, in a scratch folder with build/ and copies of examples/,
benchmarks/, clients/ and include/.

sh       Each command must end with status 0, or with N if its comment says "status N".
console  The same for the commands after "$ ". Output that is shown must be what comes; "..." stands
         for anything, and a number must agree in the digits shown, up to seven.
yaml     A whole model, with "hywarp: 1", is run. A fragment passes if its lines are in order in an
         example that the page names. Else it is completed, as sections of a model or as entries of
         "components", and given to "hywarp check".
c        is compiled; if it includes nothing, after the public headers.
python, json   are parsed. Other blocks are data, and may not look like commands.

After a paragraph that says "save ... as `NAME`", the block is written to that file. A saved model
is only checked, since the commands that follow run it. Comments before a block are marks:

<!-- test: skip REASON -->      It cannot run in a test. Its options are still looked up in --help.
<!-- test: status N -->         The status of its model, or of its last command.
<!-- test: save NAME -->        Write it to this file.
<!-- test: before COMMAND -->   Run this first, such as "cp examples/bottling.yaml plant.yaml".
<!-- test: add OPTIONS -->      Append these to each "hywarp run" or "sweep", such as "--until 10".
<!-- test: within               Complete a fragment: it takes the place, and the indentation, of the
TEXT OF SEVERAL LINES           line "BLOCK" in this text.
-->

Links and anchors must resolve, and the options of commands in running text must exist.
"""

import sys
import time
from pathlib import Path

from blocks import check_block
from links import check_link
from options import check_options
from page import Fault, Page
from workspace import Workspace


def faults_of(path):
    page = Page(path)
    with Workspace() as workspace:
        checks = [(line, check_link, page, target) for line, target in page.links]
        checks += [(line, check_options, workspace, code) for line, code in page.code_spans]
        checks += [(block.line, check_block, workspace, page, block) for block in page.blocks]
        faults = list(page.faults)
        for line, check, *arguments in checks:
            try:
                check(*arguments)
            except Fault as fault:
                faults.append((line, str(fault)))
    return sorted(faults)


def main(names):
    failed = False
    for name in names:
        start = time.monotonic()
        faults = faults_of(Path(name))
        for line, fault in faults:
            print(f"{name}:{line}: {fault}")
        print(f"{name}: {len(faults)} faults, {time.monotonic() - start:.1f} s", flush=True)
        failed = failed or bool(faults)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]) if sys.argv[1:] else __doc__)
