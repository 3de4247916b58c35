"""The continuous part of wheelchair.yaml.

It simulates ahead to its next crossing, or for a window, and requests that time. If an input comes
first, it goes on from the state that it had then.
"""

import math
import sys
from pathlib import Path
from typing import NamedTuple

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "clients" / "python"))
import hywarp  # noqa: E402

STEP = 0.01
STEPS_OF_A_WINDOW = 50
THROTTLE, STEERING, SPEED, TURN, X, Y, HEADING = range(7)


class Crossing(NamedTuple):
    """An output for when a state reaches a level from below (1) or from above (-1)."""

    state: int
    level: float
    direction: int
    port: str
    value: float

    def is_reached(self, states: list[float]) -> bool:
        return self.direction * (states[self.state] - self.level) >= 0


class Chair:
    def __init__(self, parameters: dict[str, float]) -> None:
        self.given = parameters
        self.hand = {"forward": 0.0, "left": 0.0}
        self.landmarks = [Crossing(X, 10, 1, "head_for", 90), Crossing(Y, 8, 1, "head_for", 0),
                          Crossing(X, 20, 1, "halt", 1)]
        self.seen = 0.0
        self.start = 0.0
        self.path = [[0.0] * 7]  # the states at every step from the start

    def flow(self, states: list[float]) -> list[float]:
        throttle, steering, speed, turn, _, _, heading = states
        return [(self.hand["forward"] - throttle) / 0.1,
                (self.hand["left"] - steering) / 0.1,
                (self.given["top_speed"] * throttle - speed) / 0.5,
                (self.given["top_turn"] * steering - turn) / 0.2,
                speed * math.cos(math.radians(heading)),
                speed * math.sin(math.radians(heading)),
                turn]

    def step(self, states: list[float], length: float) -> list[float]:
        """The classic Runge-Kutta method."""
        slopes = [self.flow(states)]
        for part in (length / 2, length / 2, length):
            slopes.append(self.flow([x + part * slope for x, slope in zip(states, slopes[-1])]))
        return [x + length / 6 * (a + 2 * b + 2 * c + d) for x, a, b, c, d in zip(states, *slopes)]

    def states_at(self, time: float) -> list[float]:
        steps = min(int((time - self.start) / STEP), len(self.path) - 1)
        return self.step(self.path[steps], time - self.start - steps * STEP)

    def variables_at(self, time: float) -> dict[str, float]:
        states = self.states_at(time)
        return {"x": states[X], "y": states[Y], "heading": states[HEADING]}

    def crossings(self) -> list[Crossing]:
        levels = {way: self.seen + way * self.given["glance"] for way in (1, -1)}
        return self.landmarks + [Crossing(HEADING, level, way, "seen", level)
                                 for way, level in levels.items()]

    def reached_at(self, time: float) -> list[Crossing]:
        states = self.states_at(time)
        return [each for each in self.crossings() if each.is_reached(states)]

    def look_ahead(self) -> float:
        """Returns the time of the next crossing, or the end of the window."""
        crossings = self.crossings()
        for steps in range(1, STEPS_OF_A_WINDOW + 1):
            self.path.append(self.step(self.path[-1], STEP))
            if any(each.is_reached(self.path[-1]) for each in crossings):
                return self.locate(self.start + (steps - 1) * STEP, self.start + steps * STEP)
        return self.start + STEPS_OF_A_WINDOW * STEP

    def locate(self, before: float, after: float) -> float:
        while before < (middle := (before + after) / 2) < after:
            before, after = (before, middle) if self.reached_at(middle) else (middle, after)
        return after

    def go_on_from(self, time: float, passed: list[Crossing]) -> None:
        self.path, self.start = [self.states_at(time)], time
        for each in passed:
            if each.port == "seen":
                self.seen = each.level
            else:
                self.landmarks.remove(each)


def main() -> None:
    with hywarp.Link(inputs=["forward", "left"], outputs=["head_for", "halt", "seen"],
                     variables=["x", "y", "heading"]) as link:
        chair = Chair(link.parameters)
        while True:
            time = chair.look_ahead()
            announced = chair.reached_at(time)
            for each in announced:
                link.send(each.port, each.value)
            if not link.request(time, chair.variables_at):
                break
            chair.go_on_from(link.now, [] if link.withdrawn else announced)
            chair.hand.update(link.inputs)


if __name__ == "__main__":
    main()
