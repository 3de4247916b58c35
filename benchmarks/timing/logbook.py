"""The output folder of the scaling benchmark. Its journal has every run, as soon as that has ended.

The tables are written anew from it, so a spreadsheet that saves them cannot spoil a resumption.
"""

import contextlib
import csv
import fcntl
import json
import os
import sys
from pathlib import Path
from typing import Iterable, NamedTuple, Optional, Sequence

from timing.contest import OK, WRONG_DIGEST, Run
from timing.simulators import Job, Measure

JOURNAL, RUNS, SUMMARY = "journal.jsonl", "runs.csv", "scaling.csv"


class Key(NamedTuple):
    workload: str
    simulator: str
    ranks: int
    size: int
    until: Optional[float]


class Entry(NamedTuple):
    key: Key
    repeat: int
    status: str
    measure: Optional[Measure]
    problem: str


def key_of(job: Job) -> Key:
    load = job.workload
    return Key(load.name, job.simulator.name, job.ranks, load.size, load.until)


def parse_entry(line: bytes) -> Entry:
    key, repeat, status, measure, problem = json.loads(line)
    return Entry(Key(*key), repeat, status, measure and Measure(*measure), problem)


def cell_of(value: object) -> object:
    if not isinstance(value, float):
        return value
    return round(value) if abs(value) >= 1e5 else f"{value:.6g}"


def write_table(path: Path, titles: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """The earlier table stays until the new one is whole."""
    draft = path.with_name(f".{path.name}.draft")
    with open(draft, "w", newline="", encoding="utf-8") as stream:
        csv.writer(stream, lineterminator="\n").writerows(
            [titles, *(map(cell_of, row) for row in rows)])
    draft.replace(path)


class Logbook:
    def __init__(self, folder: Path, conditions: dict[str, str], resume: bool) -> None:
        """`conditions` are what runs must share to be compared, by the option that sets each."""
        self.folder, self.path = folder, folder / JOURNAL
        self.refuse_foreign_tables()
        self.stream = open(self.path, "a+b")
        self.lock()
        self.stream.seek(0)
        lines = self.stream.read().split(b"\n")[:-1]  # a crash may have cut the last one short
        self.entries: list[Entry] = []
        if len(lines) > 1:
            if not resume:
                sys.exit(f"{folder} holds measurements; go on with --resume, or name another --out")
            self.take_over(lines, conditions)
            self.stream.truncate(sum(len(line) + 1 for line in lines))
        else:
            self.stream.truncate(0)
            self.append(conditions)

    def refuse_foreign_tables(self) -> None:
        for name in (RUNS, SUMMARY):
            if (self.folder / name).exists() and not self.path.exists():
                sys.exit(f"{self.folder / name} would be lost; name another --out")

    def lock(self) -> None:
        with contextlib.suppress(OSError):  # some shared file systems have no locks
            try:
                fcntl.flock(self.stream, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                sys.exit(f"another benchmark is writing to {self.folder}")

    def take_over(self, lines: Sequence[bytes], conditions: dict[str, str]) -> None:
        number = 1
        try:
            earlier = dict(json.loads(lines[0]))
            for number, line in enumerate(lines[1:], 2):
                self.entries.append(parse_entry(line))
        except (ValueError, TypeError):
            sys.exit(f"{self.path}:{number}: the line is damaged; remove it or name another --out")
        for option, value in conditions.items():
            if earlier.get(option) != value:
                sys.exit(f"{self.folder} was measured with another {option}, so its runs cannot be"
                         " compared with new ones; name another --out")

    def append(self, record: object) -> None:
        self.stream.write(json.dumps(record).encode() + b"\n")
        self.stream.flush()
        os.fsync(self.stream.fileno())

    def add(self, run: Run) -> None:
        entry = Entry(key_of(run.job), run.repeat, run.status, run.measure, run.problem)
        self.entries.append(entry)
        self.append(entry)

    def finished(self, jobs: Iterable[Job], repeats: int) -> list[Run]:
        """A run that failed gets another try, but a wrong digest stands."""
        by_key = {key_of(job): job for job in jobs}
        return [Run(by_key[entry.key], *entry[1:]) for entry in self.entries
                if entry.key in by_key and entry.repeat <= repeats
                and entry.status in (OK, WRONG_DIGEST)]

    def write_runs(self) -> None:
        blank = [None] * len(Measure._fields)
        write_table(self.folder / RUNS,
                    [*Key._fields, "repeat", "status", *Measure._fields, "problem"],
                    ([*entry.key, entry.repeat, entry.status, *(entry.measure or blank),
                      entry.problem] for entry in self.entries))
