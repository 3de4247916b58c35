"""Medians with their ranges, and tables in Markdown."""

import statistics
from typing import NamedTuple, Optional, Sequence


class Spread(NamedTuple):
    median: float
    low: float
    high: float


def spread_of(values: Sequence[float]) -> Optional[Spread]:
    return Spread(statistics.median(values), min(values), max(values)) if values else None


def spread_text(values: Sequence[float]) -> str:
    spread = spread_of(values)
    return f"{spread.median:.2f} ({spread.low:.2f} to {spread.high:.2f})" if spread else "-"


def print_row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def print_titles(*titles: str) -> None:
    print_row(*titles)
    print("|" + "---|" * len(titles))
