"""The models that are timed."""

import shutil
from pathlib import Path
from typing import NamedTuple, Optional

from running import HERE, output_of, set_flags

FLEET_KILOWATTS = 30_000  # little enough for a small case, however many loads share it


class Phold(NamedTuple):
    start_events: int
    remote: float
    lookahead: float


class Workload(NamedTuple):
    """Equal workloads must give equal answers."""

    name: str
    file: Path
    parameter: str = ""  # the one that sets the size
    size: int = 1
    until: Optional[float] = None  # None runs the model to its own end
    settings: tuple[str, ...] = ()
    result: str = ""  # the one that measures the work, if events_committed does not
    unit: str = "events"
    phold: Optional[Phold] = None

    def scaled(self, size: float = 1, length: float = 1) -> "Workload":
        until = self.until and float(f"{self.until * length:.12g}")
        return self._replace(size=max(round(self.size * size), 1), until=until)

    def arguments(self) -> list[object]:
        """For hywarp run."""
        settings = [f"{self.parameter}={self.size}"] if self.parameter else []
        if self.phold:
            settings += [f"{name}={value}" for name, value in self.phold._asdict().items()]
        ending = [] if self.until is None else [f"--until={self.until}"]
        return [self.file, *ending, *set_flags([*settings, *self.settings])]


def phold(name: str, lps: int, until: float, shape: Phold) -> Workload:
    return Workload(name, HERE / "phold.yaml", "lps", lps, until, result="phold.events",
                    phold=shape)


def grid(case: Path) -> Workload:
    settings = (f"grid.case={case}", f"grid.thermostat_kw=max({FLEET_KILOWATTS} / loads, 0.001)")
    return Workload("grid", HERE / "grid-fleet.yaml", "loads", 200_000, 600, settings)


def nine_decades(folder: Path) -> Workload:
    """Builds the plug-in in the folder, beside a copy of its model."""
    output_of(["cc", "-O2", "-shared", "-fPIC", "-I", HERE.parent / "include", HERE / "decades.c",
               "-lm", "-o", folder / "libdecades.so"])
    model = Path(shutil.copy(HERE / "decades.yaml", folder))
    return Workload("decades", model, "lps", 1024, 300, result="hold.events")


def thermal_shop(file: Path) -> Workload:
    return Workload("shop", file, settings=("shop.machines=thermal",))


STANDARD = phold("standard", 1024, 1000, Phold(16, 0.25, 0.1))
HARSH = phold("harsh", 1024, 10000, Phold(1, 1, 0))
LARGE = phold("large", 65536, 40, Phold(4, 0.25, 0.1))
# With a lookahead of 1, every delay is exactly 1.
ONE_INSTANT = phold("instant", 2**20, 4, Phold(1, 0.25, 1))
MANY_INSTANTS = phold("million", 2**20, 4, Phold(1, 0.25, 0.1))
RING = Workload("ring", HERE / "machining-ring.yaml", "n", 1024, 1000,
                result="ring.parts_finished", unit="parts")
PLANT = Workload("plant", HERE / "plant.yaml", "halls", 100, 400)
