"""Invents a MATPOWER case of any size: a ring with chords, and a plant at every tenth bus."""

from typing import Iterable, Sequence

BUSES_PER_PLANT = 10
LOAD_MW = 20
RESERVE = 1.5


def matrix(name: str, rows: Iterable[Sequence[float]]) -> str:
    lines = "".join(" ".join(map(str, row)) + ";\n" for row in rows)
    return f"mpc.{name} = [\n{lines}];\n"


def case_text(least_buses: int) -> str:
    count = -(-least_buses // BUSES_PER_PLANT) * BUSES_PER_PLANT
    buses = range(1, count + 1)
    plants = buses[::BUSES_PER_PLANT]
    output = BUSES_PER_PLANT * LOAD_MW
    kinds = {**dict.fromkeys(plants, 2), 1: 3}
    lines = [(bus, bus % count + 1) for bus in buses]
    lines += [(bus, (bus + count // 3) % count + 1) for bus in plants]
    return ("function mpc = invented\nmpc.version = '2';\nmpc.baseMVA = 100;\n"
            + matrix("bus", ((bus, kinds.get(bus, 1), LOAD_MW, 0, 0, 0, 1, 1, 0, 230, 1, 1.1, 0.9)
                             for bus in buses))
            + matrix("gen", ((bus, output, 0, 0, 0, 1, 100, 1, RESERVE * output, 0)
                             for bus in plants))
            + matrix("branch", ((*ends, 0, 0.02, 0, 0, 0, 0, 0, 0, 1) for ends in lines)))
