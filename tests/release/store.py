"""Stores what users of this release may hold, in a new folder that test_releases.py then checks.

`cmake --build build --target store_release` runs it. A stored release is never made anew.
"""

import json
import shutil
import sys
import tempfile
from pathlib import Path

import surface
from command import SOURCE

EXAMPLES, BENCHMARKS = SOURCE / "examples", SOURCE / "benchmarks"
DATA_FILES = ("gearbox.txt", "seventeen-bus.csv", "seventeen-bus.m", "valley.m")

# Between them they have every type that a checkpoint can hold, but for FMUs.
MODELS = {
    EXAMPLES / "bottling.yaml": ["--set", "lines=2", "--until", "40"],
    EXAMPLES / "flow-line.yaml": ["--set", "warmup=0", "--until", "40"],
    EXAMPLES / "heat-treatment.yaml": ["--set", "warmup=0", "--until", "200"],
    EXAMPLES / "load-control.yaml": ["--until", "2"],
    EXAMPLES / "network-control.yaml": ["--until", "0.5"],
    EXAMPLES / "shop.yaml": [],
    EXAMPLES / "thermostat-fleet.yaml": ["--set", "loads=10", "--until", "3"],
    EXAMPLES / "wheelchair.yaml": ["--until", "4"],
    BENCHMARKS / "cells.yaml": ["--set", "n=2", "--until", "20"],
    BENCHMARKS / "machining-ring.yaml": ["--set", "n=4", "--until", "10"],
    BENCHMARKS / "phold.yaml": ["--set", "lps=2", "--until", "5"],
}


def write_lines(path, lines):
    path.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")


def store_run(model, options, folder):
    """A finished run, with a checkpoint from the middle of it."""
    with tempfile.TemporaryDirectory() as scratch:
        surface.output_of("run", model, *options, "--out", scratch)
        end = json.loads(Path(scratch, "results.json").read_text(encoding="utf-8"))["end_time"]
    surface.output_of("run", model, *options, "--out", folder, "--checkpoint-every", 0.6 * end)


def store(folder):
    folder.mkdir()
    write_lines(folder / "declarations.txt", surface.declarations())
    write_lines(folder / "names.txt", surface.names())
    for name in DATA_FILES:
        shutil.copy(EXAMPLES / name, folder)
    for model, options in MODELS.items():
        store_run(shutil.copy(model, folder), options, folder / model.stem)
    write_lines(folder / "runs.txt",
                (" ".join([model.name, *options]) for model, options in MODELS.items()))


if __name__ == "__main__":
    store(Path(sys.argv[1]))
