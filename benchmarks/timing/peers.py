"""Other simulators, as programs built elsewhere. docs/benchmarks.md has their contracts."""

import math
import os
import re
from pathlib import Path
from typing import Sequence

from running import RunFailed
from timing.launching import Site
from timing.simulators import Job, Measure, phold_arguments, read_printed
from timing.workloads import RING, Workload


class Peer:
    name: str
    is_sequential = False

    def __init__(self, site: Site, program: Path, options: Sequence[str] = ()) -> None:
        self.site, self.program, self.options = site, program, options

    def takes(self, workload: Workload, ranks: int) -> bool:
        return workload.phold is not None

    def command(self, job: Job, arguments: Sequence[object]) -> list[object]:
        """Peers leave files where they run."""
        return job.confined(["sh", "-c", 'cd "$0" && exec "$@"', self.site.scratch, self.program,
                             *arguments, *self.options])

    def measure(self, job: Job) -> Measure:
        raise NotImplementedError


class Ross(Peer):
    """Its own phold program, whose --mean includes the lookahead, and whose --nlp is a rank's."""

    name = "ROSS"
    SPARE_EVENTS = 100_000  # with its default pool, the harsh case aborts

    def measure(self, job: Job) -> Measure:
        load = job.workload
        assert load.phold
        settings = {"synch": 1 if job.ranks == 1 else 3, "end": load.until, "mean": 1,
                    "nlp": max(round(load.size / job.ranks), 1), "remote": load.phold.remote,
                    "lookahead": load.phold.lookahead, "start-events": load.phold.start_events,
                    "extramem": self.SPARE_EVENTS}
        arguments = [f"--{name}={value}" for name, value in settings.items()]
        output = self.site.launch(job.ranks, self.command(job, arguments))
        events = re.search(r"Net Events Processed\s+(\d+)", output)
        seconds = re.search(r"Running Time = (\d+\.\d+) seconds", output)
        if not events or not seconds:
            raise RunFailed("printed no 'Net Events Processed' and 'Running Time'", output[-2000:])
        return Measure(int(events[1]), float(seconds[1]))


class RootSim(Peer):
    name = "ROOT-Sim"

    def measure(self, job: Job) -> Measure:
        command = self.command(job, [*phold_arguments(job.workload), job.ranks, 1])
        return read_printed(self.site.launch(job.ranks, command), "events")


class RootSimThreads(Peer):
    """A thread in place of each rank. A launcher would bind them all to one core."""

    name = "ROOT-Sim threads"

    def takes(self, workload: Workload, ranks: int) -> bool:
        return super().takes(workload, ranks) and ranks <= len(os.sched_getaffinity(0))

    def measure(self, job: Job) -> Measure:
        command = self.command(job, [*phold_arguments(job.workload), 1, job.ranks])
        return read_printed(self.site.run(command), "events")


class Adevs(Peer):
    name = "adevs"
    is_sequential = True

    def takes(self, workload: Workload, ranks: int) -> bool:
        return workload.file == RING.file and ranks == 1

    def measure(self, job: Job) -> Measure:
        command = self.command(job, [job.workload.size, job.workload.until])
        return read_printed(self.site.launch(1, command), "parts")


def check_same_model(job: Job, work: float, expected: float) -> None:
    """A peer has other random numbers and may share the processes out otherwise, but no more."""
    allowed = expected * (0.01 + (job.ranks - 1) / job.workload.size) + 6 * math.sqrt(expected)
    if abs(work - expected) > allowed:
        raise RunFailed(f"committed {work:.0f} {job.workload.unit} and hywarp {expected:.0f},"
                        " so it ran another model")
