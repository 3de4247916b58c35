"""What a timed run is, and how hywarp and the yardstick make one."""

import json
import math
import shutil
from pathlib import Path
from typing import NamedTuple, Optional, Protocol, Sequence

from running import HERE, RunFailed, output_of
from timing.launching import Site
from timing.workloads import STANDARD, Workload


class Measure(NamedTuple):
    work: float  # committed, in the workload's unit
    seconds: float  # without set-up
    setup_seconds: Optional[float] = None
    kept: Optional[float] = None  # the share of executed events that were not rolled back
    peak_mib: Optional[float] = None  # of the largest rank
    total_mib: Optional[float] = None
    digest: Optional[str] = None

    @property
    def rate(self) -> float:
        return self.work / self.seconds


class Simulator(Protocol):
    name: str

    def measure(self, job: "Job") -> Measure:
        """Raises RunFailed."""


class Job(NamedTuple):
    simulator: Simulator
    workload: Workload
    ranks: int
    cores: str = ""  # a list for taskset, to which all the ranks are confined

    def __str__(self) -> str:
        load = self.workload
        size = f" ({load.parameter}={load.size})" if load.parameter else ""
        return f"{self.simulator.name}, {load.name}{size} on {counted(self.ranks, 'rank')}"

    def confined(self, command: Sequence[object]) -> list[object]:
        return [*(["taskset", "-c", self.cores] if self.cores else []), *command]

    def run(self) -> Measure:
        measure = self.simulator.measure(self)
        if not (0 < measure.work < math.inf and 0 < measure.seconds < math.inf):
            raise RunFailed(f"gave {measure.work:g} {self.workload.unit} in {measure.seconds:g} s,"
                            " which is no rate; if the run is too short, raise --length")
        return measure


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


class Hywarp:
    name = "hywarp"

    def __init__(self, site: Site, program: Path, options: Sequence[str] = ()) -> None:
        self.site, self.program, self.options = site, program, options
        self.folder = site.scratch / "out"  # of the last run

    def measure(self, job: Job) -> Measure:
        folder = self.folder
        shutil.rmtree(folder, ignore_errors=True)  # or an earlier run's files could pass for these
        self.site.launch(job.ranks, job.confined([
            self.program, "run", *job.workload.arguments(), *self.options, "--quiet",
            "--out", folder]))
        try:
            return self.read(folder, job)
        except (OSError, ValueError, KeyError, TypeError) as error:
            raise RunFailed(f"left no readable results: {error}") from None

    @staticmethod
    def read(folder: Path, job: Job) -> Measure:
        stats, answer = (json.loads((folder / file).read_bytes())
                         for file in ("stats.json", "results.json"))
        if stats["ranks"] != job.ranks:
            raise RunFailed(f"ran on {counted(stats['ranks'], 'rank')}; check that the launcher"
                            " belongs to the MPI that hywarp was built with")
        result = job.workload.result
        return Measure(answer["results"][result] if result else stats["events_committed"],
                       stats["run_seconds"], stats["setup_seconds"], stats["efficiency"],
                       stats["peak_rss_bytes"] / 2**20, stats["total_rss_bytes"] / 2**20,
                       answer["digest"])


def phold_arguments(workload: Workload) -> list[object]:
    assert workload.phold
    return [workload.size, *workload.phold, workload.until]


def read_printed(output: str, unit: str) -> Measure:
    """Lines such as {"events": 5, "seconds": 0.1}: one in all, or one from each rank."""
    try:
        lines = [json.loads(line) for line in map(str.strip, output.splitlines())
                 if line.startswith("{") and '"seconds"' in line]
        return Measure(sum(float(line[unit]) for line in lines),
                       max(float(line["seconds"]) for line in lines))
    except (ValueError, KeyError, TypeError):
        raise RunFailed(f'printed no line like {{"{unit}": 5, "seconds": 0.1}}',
                        output[-2000:]) from None


class Yardstick:
    name = "yardstick"

    def __init__(self, site: Site) -> None:
        self.site, self.program = site, site.scratch / "yardstick"
        output_of(["cc", "-O2", HERE / "yardstick.c", "-lm", "-o", self.program])

    def job_for(self, workload: Workload, length: float) -> Job:
        """A PHOLD case is held against itself, and other models against the standard case."""
        return Job(self, (workload if workload.phold else STANDARD).scaled(length=length), 1)

    def measure(self, job: Job) -> Measure:
        output = self.site.launch(1, [self.program, *phold_arguments(job.workload)])
        return read_printed(output, "events")
