"""Where and how programs are started."""

import contextlib
import sys
from pathlib import Path
from typing import Iterator, NamedTuple, Sequence

from outcome import scratch_in
from running import RunFailed, attempt, on_ranks


class Site(NamedTuple):
    launcher: Sequence[str]
    scratch: Path
    time_limit: float

    def launch(self, ranks: int, command: Sequence[object]) -> str:
        """One rank goes through the launcher too, so that it runs on the same kind of node."""
        return self.run([*on_ranks(self.launcher, ranks), *command])

    def run(self, command: Sequence[object]) -> str:
        return attempt(command, self.time_limit)


@contextlib.contextmanager
def site_in(folder: Path, launcher: Sequence[str], time_limit: float) -> Iterator[Site]:
    """Ends the benchmark with a message if a run or a file fails."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with scratch_in(folder) as scratch:
            yield Site(launcher, scratch, time_limit)
    except RunFailed as failure:
        sys.exit(f"a command failed: {failure}")
    except FileExistsError:
        sys.exit(f"{folder} is a file, not a folder")
    except OSError as error:
        sys.exit(f"{error.filename or folder.absolute()}: {error.strerror}")
