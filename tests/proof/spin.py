"""Searches the model of the GVT protocol with Spin."""

import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

MODEL = Path(__file__).resolve().with_name("gvt.pml")


@dataclass
class Search:
    error: str  # the first one, or ""
    is_exhaustive: bool
    states: int


def search(*defines: str, optimisation: str = "-O1", seconds: int = 300) -> Search:
    for_progress = "PROGRESS" in defines
    commands = (
        ["spin", "-a", *(f"-D{define}" for define in defines), str(MODEL)],
        ["cc", optimisation, "-w", "-DMEMLIM=16000", "-DNOFAIR",
         *([] if for_progress else ["-DSAFETY"]), "-o", "pan", "pan.c"],
        ["./pan", "-n", "-w22", *(["-a"] if for_progress else [])],
    )
    with tempfile.TemporaryDirectory() as folder:
        for command in commands:
            output = subprocess.run(command, cwd=folder, timeout=seconds, check=True, text=True,
                                    stdin=subprocess.DEVNULL, stdout=subprocess.PIPE).stdout
    error = re.search(r"^pan:1: (.*)", output, re.MULTILINE)
    states = re.search(r"(\S+) states, stored", output)
    if not states:
        raise RuntimeError(output)
    is_cut_short = "Search not completed" in output or "search depth too small" in output
    return Search(error[1] if error else "", not is_cut_short, int(float(states[1])))


if __name__ == "__main__":
    print(search(*sys.argv[1:], optimisation="-O2", seconds=7200))
