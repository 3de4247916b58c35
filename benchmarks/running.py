"""What the benchmark commands share: building and running programs."""

import contextlib
import os
import shlex
import signal
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Iterable, Sequence

HERE = Path(__file__).resolve().parent
EXAMPLES = HERE.parent / "examples"
RANKS_PLACEHOLDER = "{ranks}"
SECONDS_PER_RUN = 900
SECONDS_TO_END = 5  # for a launcher to take its ranks down


class RunFailed(Exception):
    """`cause` fits into a cell of a table; the exception's text has all that is known."""

    def __init__(self, cause: str, details: str = "") -> None:
        super().__init__(f"{cause}\n{details}".rstrip())
        self.cause = cause


class RunTimedOut(RunFailed):
    pass


def launch_environment() -> dict[str, str]:
    return {
        "OMPI_ALLOW_RUN_AS_ROOT": "1",
        "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
        "OMPI_MCA_rmaps_base_oversubscribe": "1",
        "PRTE_MCA_rmaps_default_mapping_policy": ":oversubscribe",
        **os.environ,
    }


def on_ranks(launcher: Sequence[str], ranks: int) -> list[str]:
    """The words that go before a program."""
    if any(RANKS_PLACEHOLDER in word for word in launcher):
        return [word.replace(RANKS_PLACEHOLDER, str(ranks)) for word in launcher]
    return [*launcher, str(ranks)]


def set_flags(settings: Iterable[str]) -> list[str]:
    return [f"--set={setting}" for setting in settings]


def end_group(process: "subprocess.Popen[bytes]") -> None:
    for number in (signal.SIGTERM, signal.SIGKILL):
        with contextlib.suppress(ProcessLookupError, subprocess.TimeoutExpired):
            os.killpg(process.pid, number)
            process.wait(SECONDS_TO_END)


def describe_ending(status: int, errors: str) -> str:
    ending = f"ended with status {status}" if status > 0 else f"was ended by signal {-status}"
    lines = [line.strip() for line in errors.splitlines() if any(map(str.isalpha, line))]
    return f"{ending}: {''.join(filter(str.isprintable, lines[0][:200]))}" if lines else ending


def attempt(command: Sequence[object], seconds: float = SECONDS_PER_RUN) -> str:
    """The command's output. Raises RunFailed. Files take it, since an orphan can hold a pipe."""
    words = [str(word) for word in command]
    with tempfile.TemporaryFile("w+", errors="replace") as output, \
            tempfile.TemporaryFile("w+", errors="replace") as errors:
        try:
            process = subprocess.Popen(words, env=launch_environment(), stdin=subprocess.DEVNULL,
                                       stdout=output, stderr=errors, start_new_session=True)
        except OSError as error:
            raise RunFailed(f"could not start {words[0]}: {error.strerror}") from None
        try:
            status = process.wait(seconds)
        except subprocess.TimeoutExpired:
            raise RunTimedOut(f"did not end within {seconds:g} s", shlex.join(words)) from None
        finally:
            if process.returncode is None:
                end_group(process)
        output.seek(0)
        errors.seek(0)
        if status != 0:
            said = errors.read() or output.read()[-2000:]
            raise RunFailed(describe_ending(status, said), f"{shlex.join(words)}\n{said}")
        return output.read()


def output_of(command: Sequence[object]) -> str:
    """Ends the benchmark if the command fails."""
    try:
        return attempt(command)
    except RunFailed as failure:
        sys.exit(f"a command failed: {failure}")


def build_hywarp(*other_targets: str) -> Path:
    output_of([HERE.parent / "scripts" / "build", "--target", "hywarp_command", *other_targets])
    return HERE.parent / "build" / "hywarp"
