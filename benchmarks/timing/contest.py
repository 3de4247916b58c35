"""Jobs that take turns, so that a drift in the machine's speed cancels out of their ratios."""

import statistics
import sys
from typing import Callable, Iterable, Iterator, NamedTuple, Optional

from running import RunFailed, RunTimedOut
from timing.peers import Peer, check_same_model
from timing.simulators import Hywarp, Job, Measure, counted
from timing.workloads import Workload

OK, FAILED, TIMED_OUT, WRONG_DIGEST = "ok", "failed", "timed out", "wrong digest"
CHECK = 0  # the repeat of a run that is made only for its digest


class Run(NamedTuple):
    job: Job
    repeat: int
    status: str
    measure: Optional[Measure] = None
    problem: str = ""


class Contest:
    def __init__(self, jobs: Iterable[Job]) -> None:
        self.jobs = list(dict.fromkeys(jobs))
        self.runs: list[Run] = []

    def run_round(self, repeat: int) -> Iterator[Run]:
        """A job that has used up the time limit once gets no second turn."""
        for job in self.jobs:
            if not any(run.job == job and (run.status == TIMED_OUT or run.repeat == repeat)
                       for run in self.runs):
                yield self.run(job, repeat)

    def run_rounds(self, repeats: int) -> None:
        for repeat in range(1, repeats + 1):
            list(self.run_round(repeat))

    def run(self, job: Job, repeat: int) -> Run:
        try:
            run = self.judge(job, repeat, job.run())
            details = run.problem
        except RunFailed as failure:
            status = TIMED_OUT if isinstance(failure, RunTimedOut) else FAILED
            run, details = Run(job, repeat, status, None, failure.cause), str(failure)
        if details:
            print(f"{job}: {details}", file=sys.stderr, flush=True)
        self.runs.append(run)
        return run

    def judge(self, job: Job, repeat: int, measure: Measure) -> Run:
        """Holds it against hywarp's first run of the workload."""
        first = next(iter(self.answers(job.workload)), None)
        if first and first.measure:
            if isinstance(job.simulator, Peer):
                check_same_model(job, measure.work, first.measure.work)
            elif isinstance(job.simulator, Hywarp) and measure.digest != first.measure.digest:
                return Run(job, repeat, WRONG_DIGEST, measure,
                           f"the digest is {measure.digest}, but was {first.measure.digest} with"
                           f" {first.job} in repeat {first.repeat}")
        return Run(job, repeat, OK, measure)

    def answers(self, workload: Workload) -> list[Run]:
        return [run for run in self.runs if run.status == OK and run.job.workload == workload
                and isinstance(run.job.simulator, Hywarp)]

    def agreeing_ranks(self, workload: Workload) -> list[int]:
        return sorted({run.job.ranks for run in self.answers(workload)})

    def needs_check(self, job: Job) -> bool:
        """Whether the workload has a digest that nothing but this job would confirm."""
        return (len(self.agreeing_ranks(job.workload)) == 1
                and not any(run.job == job for run in self.runs))

    def measures(self, job: Job) -> dict[int, Measure]:
        """Of the sound runs, by repeat."""
        return {run.repeat: run.measure for run in self.runs
                if run.job == job and run.status == OK and run.measure and run.repeat != CHECK}

    def ratios(self, job: Job, other: Job) -> list[float]:
        """The job's rate over the other's, within each repeat."""
        others = self.measures(other)
        return [measure.rate / others[repeat].rate
                for repeat, measure in self.measures(job).items() if repeat in others]

    def median_of(self, job: Job, figure: Callable[[Measure], Optional[float]]) -> Optional[float]:
        figures = [each for each in map(figure, self.measures(job).values()) if each is not None]
        return statistics.median(figures) if figures else None

    def problem_of(self, job: Job) -> str:
        return next((run.problem for run in self.runs if run.job == job and run.problem), "")

    def problem_in_check(self, workload: Workload) -> str:
        return next((f"in the check on {counted(run.job.ranks, 'rank')}, {run.problem}"
                     for run in self.runs
                     if run.job.workload == workload and run.repeat == CHECK and run.problem), "")

    def faults(self) -> list[Run]:
        """A peer's trouble is its own."""
        return [run for run in self.runs
                if run.status != OK and not isinstance(run.job.simulator, Peer)]


def exit_on_faults(contests: Iterable[Contest]) -> None:
    faults = [f"  {run.job}, repeat {run.repeat}: {run.status}: {run.problem}"
              for contest in contests for run in contest.faults()]
    if faults:
        sys.exit("\n".join(["The benchmark FAILED:", *faults]))
