"""How long each part of the machining ring took, against the closed form ln(11) / k."""

import csv
import math
import re
from typing import Iterable, Iterator, Sequence

from running import RunFailed
from timing.simulators import Hywarp, Job
from timing.workloads import Workload

PARTS_AT_FIRST = 4
RECORDING_RING = """hywarp: 1
parameters: {n: 1}
components:
  ring: {type: machining_ring, stages: n}
record: {events: ["ring.stage[*].next", "ring.stage[*].across"]}
"""


def duration_errors(events: Iterable[Sequence[str]], stages: int) -> Iterator[float]:
    """Work on a part starts when it has arrived and the one before it has left."""
    arrivals = [[0.0] * PARTS_AT_FIRST for _ in range(stages)]
    departures: list[list[float]] = [[] for _ in range(stages)]
    for time, port, _ in events:
        stage = int(re.sub(r"\D", "", port))
        stride = 1 if port.endswith("next") else stages // 2 + 1
        departures[stage].append(float(time))
        arrivals[(stage + stride) % stages].append(float(time))
    for stage, ends in enumerate(departures):
        exact = math.log(11) / (0.5 + stage * 7919 % 1000 / 1000)
        for arrival, previous, end in zip(arrivals[stage], [0.0, *ends], ends):
            yield abs(end - max(arrival, previous) - exact)


def worst_duration_error(hywarp: Hywarp, ring: Workload) -> float:
    """Over all the parts of a run. Raises RunFailed."""
    model = hywarp.site.scratch / "recording-ring.yaml"
    model.write_text(RECORDING_RING)
    recorded = Job(hywarp, ring._replace(file=model), 1).run()
    with open(hywarp.folder / "events.csv", newline="", encoding="utf-8") as stream:
        errors = list(duration_errors(list(csv.reader(stream))[1:], ring.size))
    if len(errors) != recorded.work:
        raise RunFailed(f"the ring finished {recorded.work:.0f} parts, but recorded {len(errors)}")
    if recorded.digest != Job(hywarp, ring, 1).run().digest:
        raise RunFailed("the ring's digest changes when it is recorded")
    return max(errors)
