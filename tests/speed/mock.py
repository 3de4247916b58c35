"""Stands in for a launcher, hywarp and the peers, with times that are known beforehand.

    mock.py FOLDER ROLE ARGUMENT...

A model has 1,000 events for each element. hywarp commits 4 million a second on one rank, and
follows Amdahl's law with a fifth of that serial. The calls go to FOLDER/calls. FOLDER/faults.json
maps "ROLE RANKS" or "ROLE RANKS SIZE" to what goes wrong there.
"""

import json
import os
import sys
import time
from pathlib import Path

FOLDER, ROLE, *ARGUMENTS = Path(sys.argv[1]), *sys.argv[2:]
RANKS = int(os.environ.get("MOCK_RANKS", 1))
EVENTS_EACH = 1000


def misbehave(size):
    """Returns the fault, unless it ends the program."""
    with open(FOLDER / "calls", "a") as calls:
        print(json.dumps([ROLE, RANKS, size, ARGUMENTS]), file=calls)
    faults = json.loads((FOLDER / "faults.json").read_text())
    fault = faults.get(f"{ROLE} {RANKS} {size}") or faults.get(f"{ROLE} {RANKS}")
    if fault == "crash":
        sys.exit("-----\nnode 7 is on fire")
    if fault == "silence":
        sys.exit(0)
    if fault == "hang":
        (FOLDER / "draft").write_text(str(os.getpid()))
        (FOLDER / "draft").rename(FOLDER / "hanging")
        time.sleep(100)
    return fault


def launcher():
    os.environ["MOCK_RANKS"] = ARGUMENTS[0].removeprefix("--tasks=")
    os.execvp(ARGUMENTS[1], ARGUMENTS[1:])


def hywarp():
    if ARGUMENTS[0] == "report":
        os.execv(os.environ["HYWARP"], ["hywarp", *ARGUMENTS])
    size = int(next(word for word in ARGUMENTS if word.startswith("--set=")).split("=")[2])
    fault, events, out = misbehave(size), size * EVENTS_EACH, Path(ARGUMENTS[-1])
    out.mkdir()
    (out / "stats.json").write_text(json.dumps({
        "ranks": 1 if fault == "alone" else RANKS, "events_committed": events, "efficiency": 1,
        "run_seconds": events / 4e6 * (0.2 + 0.8 / RANKS), "setup_seconds": 9,
        "peak_rss_bytes": 150 * 2**20, "total_rss_bytes": RANKS * 150 * 2**20}))
    (out / "results.json").write_text(json.dumps({
        "digest": "other" if fault == "digest" else f"of {size}",
        "results": {"phold.events": events, "ring.parts_finished": events}}))


def ross():
    """Half a million events a second on each rank."""
    size = RANKS * int(dict(word.split("=") for word in ARGUMENTS)["--nlp"])
    events = size * EVENTS_EACH * (2 if misbehave(size) == "other model" else 1)
    print(f"\t: Running Time = {events / 5e5 / RANKS:.4f} seconds\n\tNet Events Processed {events}")


def root_sim():
    """A million on each rank, or 1.25 million on each thread. The first rank ends last."""
    size, threads = int(ARGUMENTS[0]), int(ARGUMENTS[6])
    misbehave(size)
    share = size * EVENTS_EACH / RANKS
    seconds = share / (1e6 if threads == 1 else 1.25e6 * threads)
    print("a banner")
    for rank in range(RANKS):
        print(json.dumps({"events": share, "seconds": seconds / (rank + 1)}))


def adevs():
    """2.5 million parts a second."""
    parts = int(ARGUMENTS[0]) * EVENTS_EACH
    misbehave(int(ARGUMENTS[0]))
    print(json.dumps({"parts": parts, "seconds": parts / 2.5e6}))


{role.__name__: role for role in (launcher, hywarp, ross, root_sim, adevs)}[ROLE]()
