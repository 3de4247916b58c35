"""The missile of ship-defence.yaml. It reports its place until it is destroyed or comes down."""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "clients" / "python"))
import hywarp  # noqa: E402


def announce_next(link: hywarp.Link) -> float:
    """Announces the next report or the impact, and returns its time."""
    given = link.parameters
    time, flight_time = link.now + given["report_period"], given["flight_time"]
    if time >= flight_time:
        link.send("impact")
        return flight_time
    link.send("at_x", given["start_x"] * (1 - time / flight_time))
    link.send("at_y", given["start_y"] * (1 - time / flight_time))
    link.send("at_z", -given["g"] * time * (flight_time - time) / 2)
    return time


def main() -> None:
    with hywarp.Link(inputs=["destroy"], outputs=["at_x", "at_y", "at_z", "impact"]) as link:
        is_flying = True
        # An input that comes first withdraws what was announced.
        while link.request(announce_next(link) if is_flying else hywarp.NEVER):
            if link.inputs or link.now >= link.parameters["flight_time"]:
                is_flying = False


if __name__ == "__main__":
    main()
