"""What a run of hywarp leaves in its output folder."""

import contextlib
import hashlib
import json
import tempfile
import time
from pathlib import Path
from typing import Any, Iterator, NamedTuple, Sequence

from running import output_of


class Outcome(NamedTuple):
    stats: dict[str, Any]
    answer: dict[str, bytes]  # a hash of each of the result files
    wall_seconds: float  # of the whole command


def result_files(folder: Path) -> dict[str, bytes]:
    """Those that must be the same on any ranks."""
    return {path.name: path.read_bytes() for path in folder.iterdir()
            if path.suffix == ".csv" or path.name == "results.json"}


def stats_in(folder: Path) -> dict[str, Any]:
    stats: dict[str, Any] = json.loads((folder / "stats.json").read_bytes())
    return stats


@contextlib.contextmanager
def scratch_in(parent: Path = Path()) -> Iterator[Path]:
    """Not in /tmp, since the ranks may run on other nodes."""
    with tempfile.TemporaryDirectory(dir=parent, prefix="hywarp-scratch-") as name:
        yield Path(name).resolve()


def seconds_of(command: Sequence[object]) -> float:
    start = time.perf_counter()
    output_of(command)
    return time.perf_counter() - start


def simulate(command: Sequence[object], parent: Path = Path()) -> Outcome:
    """Gives the command an output folder. Ends the benchmark if it fails."""
    with scratch_in(parent) as folder:
        seconds = seconds_of([*command, "--quiet", "--out", folder])
        answer = {name: hashlib.sha256(content).digest()
                  for name, content in result_files(folder).items()}
        return Outcome(stats_in(folder), answer, seconds)
