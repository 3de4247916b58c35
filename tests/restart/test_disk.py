"""A full disk or a folder that cannot be written ends the run, and spares the last checkpoint."""

import os
import shutil
import subprocess
import unittest

from command import HYWARP, MPIEXEC
from jobs import checkpoint_in, generation_in, started
from restarting import MIXED, RestartTest, contents

# Many processes and few rows, so that a part is larger than any table.
LARGE = (*MIXED, "--set", "lps=1000", "--until", 40)
# Without this capability root obeys the modes of files, like any user.
DROP_POWER = ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"]
AS_USER = DROP_POWER if os.getuid() == 0 else []
PAGE = os.sysconf("SC_PAGE_SIZE")


class DiskTest(RestartTest):
    def setUp(self):
        super().setUp()
        self.whole = self.run_model(*LARGE)
        self.folder = self.run_model(*LARGE, "--until", 15, "--checkpoint-every", 10).folder

    def assert_fails(self, folder, *causes, ranks=1, prefix=()):
        """Resumes, and expects the next checkpoint to fail."""
        before = contents(folder / "checkpoint")
        launcher = [MPIEXEC, "-n", ranks] if ranks > 1 else []
        command = [*prefix, HYWARP, "run", *LARGE, "--resume", folder, "--checkpoint-every", 10]
        with started(launcher, command) as job:
            self.assertEqual(job.finish(), 1, job.output)
            self.assertEqual(job.output.count("hywarp: cannot write"), 1, job.output)
            for cause in causes:
                self.assertIn(cause, job.output)
        self.assertTrue(contents(folder / "checkpoint") == before, "the checkpoint has changed")

    def assert_resumable(self, folder):
        self.assert_same_results(self.resume(folder, *LARGE).folder, self.whole)

    def mount(self, pages):
        disk = self.scratch / "disk"
        disk.mkdir(exist_ok=True)
        mounting = subprocess.run(["mount", "-t", "tmpfs", "-o", f"size={pages * PAGE}", "tmpfs",
                                   disk], capture_output=True)
        if mounting.returncode != 0:
            self.skipTest("this user cannot mount a small disk")
        self.addCleanup(subprocess.run, ["umount", disk], check=True)
        return disk

    def test_a_disk_that_fills_at_each_step(self):
        disk = self.mount(pages=4096)
        # What the run needs at its second checkpoint, when it has both that and the first.
        second = self.run_model(*LARGE, "--until", 20, "--checkpoint-every", 10).folder
        needed = sum(-(-path.stat().st_size // PAGE) for path in
                     [*second.glob("*.csv"), *second.glob("checkpoint/*")])
        for spare, ranks, cause in [(0, 1, ".part"), (20, 2, ".part"), (-1, 1, "index.new")]:
            with self.subTest(spare=spare, ranks=ranks):
                folder = shutil.copytree(self.folder, disk / "out")
                for name in ("results.json", "stats.json"):
                    (folder / name).unlink()
                tables = sum(-(-path.stat().st_size // PAGE) for path in folder.glob("*.csv"))
                free = needed - tables - 1 if spare < 0 else spare + 4
                (disk / "ballast").write_bytes(bytes((os.statvfs(disk).f_bavail - free) * PAGE))
                self.assert_fails(folder, cause, "No space left", ranks=ranks)
                (disk / "ballast").unlink()
                self.assert_resumable(folder)
                shutil.rmtree(folder)

    def test_a_disk_that_the_rows_fill(self):
        folder = self.mount(pages=(1 << 18) // PAGE) / "out"
        command = [HYWARP, "run", *MIXED, "--until", "1e9", "--checkpoint-every", 50]
        with started([], [*command, "--out", folder]) as job:
            self.assertEqual(job.finish(), 1, job.output)
            self.assertIn("No space left", job.output)
        model = (*MIXED, "--until", checkpoint_in(folder).time + 100)
        self.assert_same_results(self.run_model(*model, "--resume", folder).folder,
                                 self.run_model(*model))

    def test_a_limit_on_the_size_of_files(self):
        half = (self.folder / "checkpoint" / "1-0.part").stat().st_size // 2
        # MPI's own files are larger, unless it keeps them in memory.
        prefix = ["env", "PMIX_MCA_gds=hash", "prlimit", f"--fsize={half}"]
        self.assert_fails(self.folder, "2-0.part", "File too large", prefix=prefix)
        self.assert_resumable(self.folder)

    def forbid(self, path):
        mode = path.stat().st_mode
        path.chmod(mode & ~0o222)
        self.addCleanup(path.chmod, mode)
        return lambda: path.chmod(mode)

    def test_what_cannot_be_written(self):
        for name, ranks in [("checkpoint", 1), ("checkpoint", 2), (".", 1), ("events.csv", 1)]:
            with self.subTest(name=name, ranks=ranks):
                folder = self.copy(self.folder)
                allow = self.forbid(folder / name)
                self.assert_fails(folder, "Permission denied", ranks=ranks, prefix=AS_USER)
                allow()
                self.assert_resumable(folder)

    def test_a_folder_that_is_locked_during_the_run(self):
        folder = self.scratch / "out"
        command = [*AS_USER, HYWARP, "run", *MIXED, "--until", "1e9", "--checkpoint-every", 50]
        with started([MPIEXEC, "-n", 2], [*command, "--out", folder]) as job:
            self.assertTrue(job.wait_for(lambda: generation_in(folder) > 1), job.output)
            allow = self.forbid(folder / "checkpoint")
            self.assertEqual(job.finish(), 1, job.output)
            self.assertIn("Permission denied", job.output)
        allow()
        model = (*MIXED, "--until", checkpoint_in(folder).time + 100)
        self.assert_same_results(self.resume(folder, *model).folder, self.run_model(*model))

    def test_a_locked_checkpoint_can_be_resumed_elsewhere(self):
        for path in [self.folder, *self.folder.rglob("*")]:
            self.forbid(path)
        other = self.scratch / "other"
        with started([], [*AS_USER, HYWARP, "run", *LARGE, "--resume", self.folder, "--out", other,
                          "--checkpoint-every", 10]) as job:
            self.assertEqual(job.finish(), 0, job.output)
        self.assert_same_results(other, self.whole)


if __name__ == "__main__":
    unittest.main()
