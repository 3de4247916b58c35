"""A series is one simulator on one workload over the rank counts. A point is one count of it."""

from typing import Iterator, NamedTuple, Optional, Sequence

from figures import spread_of
from timing.contest import Contest
from timing.peers import Peer
from timing.simulators import Hywarp, Job
from timing.workloads import Workload

STRONG, WEAK = "strong", "weak"


class Series(NamedTuple):
    scaling: str
    jobs: Sequence[Job]  # by rising rank count


class Point(NamedTuple):
    """A row of scaling.csv."""

    workload: str
    scaling: str
    simulator: str
    ranks: int
    size: int
    runs: int
    planned: int
    seconds: Optional[float]
    setup_seconds: Optional[float]
    unit: str
    rate: Optional[float]
    rate_low: Optional[float]
    rate_high: Optional[float]
    speedup: Optional[float]
    speedup_low: Optional[float]
    speedup_high: Optional[float]
    efficiency: Optional[float]
    lead: Optional[float]
    peak_mib: Optional[float]
    digest: str
    agreeing_ranks: str
    problem: str


def plan_series(scaling: str, workload: Workload, size: float, counts: Sequence[int],
                hywarp: Hywarp, peers: Sequence[Peer]) -> list[Series]:
    """hywarp comes first, since the peers' counts are held against its own."""
    first = workload.scaled(size)
    own = [Job(hywarp, first.scaled(ranks if scaling == WEAK else 1), ranks) for ranks in counts]
    others = ([job._replace(simulator=peer) for job in own if peer.takes(job.workload, job.ranks)]
              for peer in peers)
    return [Series(scaling, jobs) for jobs in (own, *others) if jobs]


def cross_checks(series: Series) -> list[Job]:
    """Where a size belongs to one rank count, its digest needs a run on a neighbour."""
    jobs = series.jobs
    if not isinstance(jobs[0].simulator, Hywarp):
        return []
    if len(jobs) == 1:
        return [job._replace(ranks=job.ranks // 2) for job in jobs if job.ranks > 1]
    if series.scaling != WEAK:
        return []
    return [job._replace(ranks=other.ranks) for job, other in zip(jobs, [*jobs[1:], jobs[-2]])]


def columns(values: Sequence[float]) -> tuple[Optional[float], Optional[float], Optional[float]]:
    return spread_of(values) or (None, None, None)


def points_of(series: Series, contest: Contest, hywarp: Hywarp, repeats: int) -> Iterator[Point]:
    base = next((job for job in series.jobs if contest.measures(job)), series.jobs[0])
    for job in series.jobs:
        load, measures = job.workload, list(contest.measures(job).values())
        is_own = job.simulator is hywarp
        rate = columns([measure.rate for measure in measures])
        speedup = columns([base.ranks * ratio for ratio in contest.ratios(job, base)])
        leads = [] if is_own else contest.ratios(job._replace(simulator=hywarp), job)
        yield Point(
            load.name, series.scaling, job.simulator.name, job.ranks, load.size, len(measures),
            repeats, contest.median_of(job, lambda run: run.seconds),
            contest.median_of(job, lambda run: run.setup_seconds), load.unit, *rate, *speedup,
            speedup[0] and speedup[0] / job.ranks, columns(leads)[0],
            contest.median_of(job, lambda run: run.peak_mib),
            (measures[0].digest or "") if measures else "",
            " ".join(map(str, contest.agreeing_ranks(load))) if is_own else "",
            contest.problem_of(job) or (contest.problem_in_check(load) if is_own else ""))
