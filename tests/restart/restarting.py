"""What the tests of restart share."""

import shutil
import tempfile
from pathlib import Path

from command import SOURCE, CommandTest, Run, hywarp
from outcome import result_files

MIXED = (SOURCE / "benchmarks" / "faults.yaml", "--set", "rooms=6", "--set", "lines=3",
         "--set", "lps=8")


def contents(folder):
    return {str(path.relative_to(folder)): path.is_file() and path.read_bytes()
            for path in folder.rglob("*")}


class RestartTest(CommandTest):
    def copy(self, folder):
        return shutil.copytree(folder, Path(tempfile.mkdtemp(dir=self.scratch)), dirs_exist_ok=True)

    def resume(self, folder, *arguments, ranks=1, status=0):
        """Goes on in the folder itself."""
        run = Run(hywarp("run", *arguments, "--resume", folder, ranks=ranks), folder)
        self.assertEqual(run.status, status, run.stderr)
        return run

    def assert_same_results(self, folder, whole):
        found, expected = result_files(folder), result_files(whole.folder)
        self.assertEqual(sorted(found), sorted(expected))
        self.assertEqual([name for name in expected if found[name] != expected[name]], [])
