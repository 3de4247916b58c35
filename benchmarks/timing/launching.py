"""Where and how programs are started."""

import contextlib
import sys
import tempfile
from pathlib import Path
from typing import Iterator, NamedTuple, Sequence

from running import RunFailed, attempt

PLACEHOLDER = "{ranks}"


class Site(NamedTuple):
    launcher: Sequence[str]
    scratch: Path
    time_limit: float

    def launch(self, ranks: int, command: Sequence[object]) -> str:
        """One rank goes through the launcher too, so that it runs on the same kind of node."""
        words = list(self.launcher)
        if not any(PLACEHOLDER in word for word in words):
            words.append(PLACEHOLDER)
        return self.run([*(word.replace(PLACEHOLDER, str(ranks)) for word in words), *command])

    def run(self, command: Sequence[object]) -> str:
        return attempt(command, self.time_limit)


@contextlib.contextmanager
def site_in(folder: Path, launcher: Sequence[str], time_limit: float) -> Iterator[Site]:
    """The scratch folder is not in /tmp, since the ranks may run on other nodes."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=folder, prefix="hywarp-scratch-") as scratch:
            yield Site(launcher, Path(scratch).resolve(), time_limit)
    except RunFailed as failure:
        sys.exit(f"a command failed: {failure}")
    except FileExistsError:
        sys.exit(f"{folder} is a file, not a folder")
    except OSError as error:
        sys.exit(f"{error.filename or folder.absolute()}: {error.strerror}")
