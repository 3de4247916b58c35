"""A scratch folder that is laid out like the project, and a shell in it."""

import os
import shlex
import shutil
import subprocess
import tempfile
from pathlib import Path

from page import Fault

SOURCE = Path(__file__).resolve().parents[2]
HYWARP = Path(os.environ["HYWARP"]).resolve()
SECONDS = 120


class Workspace:
    def __enter__(self):
        self._scratch = tempfile.TemporaryDirectory()
        self._own = Path(self._scratch.name)
        self._helps = {}
        self.folder = self._own / "hywarp"
        # Without scripts/, a page cannot start a build or an installation by mistake.
        for name in ("examples", "benchmarks", "clients", "include"):
            shutil.copytree(SOURCE / name, self.folder / name)
        build = self.folder / "build"
        build.mkdir()
        (build / "hywarp").symlink_to(HYWARP)
        for name in ("examples", "benchmarks", "tests"):
            (build / name).symlink_to(HYWARP.parent / name)
        (self._own / "state").touch()
        return self

    def __exit__(self, *_):
        self._scratch.cleanup()

    def write(self, name, text):
        path = (self.folder / name).resolve()
        if self.folder.resolve() not in path.parents:
            raise Fault(f"{name} is outside the project's folder")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return path

    def run(self, command, status=0):
        """Returns all that the command wrote. Its folder and exports hold for the next one."""
        state = shlex.quote(str(self._own / "state"))
        keep = f'{{ export -p; printf "cd %q\\n" "$PWD"; }} >{state}'
        script = f"source {state}; trap {shlex.quote(keep)} EXIT; set -e\n{command}"
        with tempfile.TemporaryFile() as file:
            ended = subprocess.run(["timeout", "-k", "5", str(SECONDS), "bash", "-c", script],
                                   cwd=self.folder, stdin=subprocess.DEVNULL, stdout=file,
                                   stderr=file).returncode
            file.seek(0)
            output = file.read().decode(errors="replace")
        if ended != status:
            raise Fault(f"status {ended}, not {status}, from: {command}\n{output[-1500:]}")
        return output

    def help(self, program):
        if program not in self._helps:
            self._helps[program] = self.run(f"{shlex.quote(str(self.folder))}/{program} --help")
        return self._helps[program]
