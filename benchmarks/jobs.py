"""Runs in the background whose ranks can be signalled, and what their checkpoints say."""

import contextlib
import os
import signal
import struct
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Callable, Iterator, NamedTuple, Optional, Sequence

from running import launch_environment

PATIENCE_SECONDS = 120
# Each rank leaves its process id in a file, and then becomes the command.
NOTE_ID = 'echo $$ > "$0/${OMPI_COMM_WORLD_RANK:-${PMI_RANK:-0}}" && exec "$@"'
INDEX_HEAD = struct.Struct("=18sIIQd")


class Checkpoint(NamedTuple):
    generation: int
    time: float


def checkpoint_in(folder: Path) -> Optional[Checkpoint]:
    try:
        index = (folder / "checkpoint" / "index").read_bytes()
    except FileNotFoundError:
        return None
    return Checkpoint(*INDEX_HEAD.unpack_from(index)[3:])


def generation_in(folder: Path) -> int:
    checkpoint = checkpoint_in(folder)
    return checkpoint.generation if checkpoint else 0


def is_amid_checkpoint(folder: Path) -> bool:
    """Whether there are parts that the index does not name yet."""
    parts = [int(path.name.split("-")[0]) for path in (folder / "checkpoint").glob("*.part")]
    return max(parts, default=0) > generation_in(folder)


class Job:
    def __init__(self, launcher: Sequence[object], command: Sequence[object], notes: Path,
                 environment: dict[str, str]) -> None:
        self.notes = notes
        words = [str(word) for word in (*launcher, "sh", "-c", NOTE_ID, notes, *command)]
        with open(notes / "output", "wb") as output:
            self.process = subprocess.Popen(words, env={**launch_environment(), **environment},
                                            stdin=subprocess.DEVNULL, stdout=output, stderr=output)

    @property
    def output(self) -> str:
        return (self.notes / "output").read_text(errors="replace")

    def wait_for(self, condition: Callable[[], bool], pause: float = 0.001) -> bool:
        """False if the job ends first."""
        deadline = time.monotonic() + PATIENCE_SECONDS
        while self.process.poll() is None:
            if condition():
                return True
            if time.monotonic() > deadline:
                raise TimeoutError(f"the job makes no progress\n{self.output}")
            time.sleep(pause)
        return False

    def signal_rank(self, rank: int, number: int) -> None:
        """Does nothing if the rank has ended."""
        process_id = int((self.notes / str(rank)).read_text())
        if self.owns(process_id):
            with contextlib.suppress(ProcessLookupError):
                os.kill(process_id, number)

    def owns(self, process_id: int) -> bool:
        """Whether the id still belongs to a rank of this job, and not to a later process."""
        try:
            while process_id > 1 and process_id != self.process.pid:  # MPICH has a proxy between
                status = Path(f"/proc/{process_id}/stat").read_text()
                process_id = int(status.rpartition(")")[2].split()[1])
        except OSError:
            return False
        return self.process.poll() is None and process_id == self.process.pid

    def finish(self) -> int:
        """Its status. Raises TimeoutExpired if it hangs."""
        return self.process.wait(PATIENCE_SECONDS)

    def abandon(self) -> None:
        for note in self.notes.glob("[0-9]*"):
            if note.stat().st_size:
                self.signal_rank(int(note.name), signal.SIGKILL)
        self.process.kill()
        self.process.wait()


@contextlib.contextmanager
def started(launcher: Sequence[object], command: Sequence[object],
            **environment: str) -> Iterator[Job]:
    with tempfile.TemporaryDirectory() as notes:
        job = Job(launcher, command, Path(notes), environment)
        try:
            yield job
        finally:
            job.abandon()
