"""What the benchmark commands share: building and running programs."""

import os
import shlex
import subprocess
import sys
from pathlib import Path
from typing import Sequence

HERE = Path(__file__).resolve().parent
SECONDS_PER_RUN = 900


def launch_environment() -> dict[str, str]:
    return {
        "OMPI_ALLOW_RUN_AS_ROOT": "1",
        "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
        "OMPI_MCA_rmaps_base_oversubscribe": "1",
        "PRTE_MCA_rmaps_default_mapping_policy": ":oversubscribe",
        **os.environ,
    }


def output_of(command: Sequence[object]) -> str:
    words = [str(word) for word in command]
    done = subprocess.run(["timeout", str(SECONDS_PER_RUN), *words], env=launch_environment(),
                          text=True, stdin=subprocess.DEVNULL, capture_output=True)
    if done.returncode != 0:
        sys.exit(f"{shlex.join(words)} ended with status {done.returncode}\n{done.stderr}")
    return done.stdout


def build_hywarp(*other_targets: str) -> Path:
    output_of([HERE.parent / "scripts" / "build", "--target", "hywarp_command", *other_targets])
    return HERE.parent / "build" / "hywarp"
