"""Signals and the wall limit stop a run with a checkpoint. These runs would never end unasked."""

import math
import shlex
import signal
import tempfile
import unittest
from pathlib import Path

from command import HYWARP, MPIEXEC, SOURCE, hywarp
from jobs import checkpoint_in, generation_in, started
from restarting import MIXED, RestartTest

ENDLESS = ("--until", "1e12")
UNEVEN = """
hywarp: 1
until: 1e9
components:
  rare: {type: schedule, times: [0], period: 1e8}
  busy: {type: schedule, times: [0], period: 0.01}
record: {}
"""


class StoppingTest(RestartTest):
    def assert_stopped(self, folder, output, model=MIXED):
        time = checkpoint_in(folder).time
        self.assertEqual(output.count(f"stopped at time {time:.10g} "), 1, output)
        self.assertIn(f"--resume {folder}", output)
        self.assertFalse((folder / "results.json").exists())
        later = (*model, "--until", math.ceil(time) + 20)
        self.resume(folder, *later)
        self.assert_same_results(folder, self.run_model(*later))

    def interrupt(self, ranks, send, *options, model=MIXED, **environment):
        """Returns the status, once it has checked the checkpoint."""
        folder = Path(tempfile.mkdtemp(dir=self.scratch))
        events = folder / "events.csv"
        launcher = [MPIEXEC, "-n", ranks] if ranks > 1 else []
        command = [HYWARP, "run", *model, *ENDLESS, *options, "--out", folder]
        with started(launcher, command, **environment) as job:
            self.assertTrue(job.wait_for(lambda: events.exists() and events.stat().st_size > 1000),
                            job.output)
            send(job)
            status = job.finish()
            self.assert_stopped(folder, job.output, model)
        return status

    def test_each_signal_to_a_plain_run(self):
        for number in (signal.SIGTERM, signal.SIGINT, signal.SIGUSR1, signal.SIGHUP):
            with self.subTest(signal=number.name):
                self.assertEqual(self.interrupt(1, lambda job: job.signal_rank(0, number)), 0)

    def test_a_hangup_is_ignored_under_nohup(self):
        folder = self.scratch / "out"
        command = ["nohup", HYWARP, "run", *MIXED, *ENDLESS, "--checkpoint-every", 1]
        with started([], [*command, "--out", folder]) as job:
            self.assertTrue(job.wait_for(lambda: generation_in(folder)), job.output)
            job.signal_rank(0, signal.SIGHUP)
            later = generation_in(folder) + 3
            self.assertTrue(job.wait_for(lambda: generation_in(folder) > later), job.output)

    def test_a_run_that_was_not_resumed_is_moved_aside(self):
        shop = (SOURCE / "examples" / "shop.yaml",)
        folder = self.scratch / "Bob's runs"
        for _ in range(2):
            hywarp("run", *shop, "--out", folder, "--until", 20, "--checkpoint-every", 10)
            (folder / "results.json").unlink()  # as after a kill
        self.assertFalse((folder / "unfinished-2").exists())
        warning = hywarp("run", *MIXED, "--until", 1, "--out", folder, ranks=2).stderr
        kept = folder / "unfinished-2"
        self.assertEqual(warning.count("hywarp: warning"), 1)
        self.assertEqual(shlex.split(warning)[-2:], ["--resume", str(kept)])
        self.assertEqual(hywarp("run", *MIXED, "--until", 1, "--out", folder).stderr, "")
        for each in (folder / "unfinished-1", kept):
            self.resume(each, *shop)
            self.assert_same_results(each, self.run_model(*shop))

    def test_no_second_run_writes_into_a_folder_in_use(self):
        def intrude(job):
            folder, = self.scratch.iterdir()
            self.assertTrue(job.wait_for(lambda: generation_in(folder)))
            second = hywarp("run", *MIXED, "--resume", folder)
            self.assertEqual(second.returncode, 1)
            self.assertIn(f"another run is writing to {folder}", second.stderr)
            job.signal_rank(0, signal.SIGTERM)

        self.assertEqual(self.interrupt(1, intrude, "--checkpoint-every", 1), 0)

    def test_a_conservative_rank_with_few_events_does_not_outrun_the_stop(self):
        model = self.write("uneven.yaml", UNEVEN)
        done = hywarp("run", model, "--sync", "conservative", "--partition", "round-robin",
                      "--wall-limit", 0.3, "--out", self.scratch / "out", ranks=2, seconds=60)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertLess(checkpoint_in(self.scratch / "out").time, 1e8)

    def test_a_hail_of_signals_amid_checkpoints(self):
        def hail(job):
            def send():
                job.signal_rank(0, signal.SIGTERM)
                job.signal_rank(0, signal.SIGINT)
                return False
            job.wait_for(send)

        status = self.interrupt(1, hail, "--sync", "optimistic", "--checkpoint-every", 1)
        self.assertEqual(status, 0)

    def test_a_signal_to_one_rank_stops_all(self):
        for rank, options in ((0, ()), (2, ("--gvt", "barrier", "--cancellation", "lazy"))):
            with self.subTest(rank=rank):
                status = self.interrupt(3, lambda job: job.signal_rank(rank, signal.SIGTERM),
                                        *options)
                self.assertEqual(status, 0)

    def test_a_signal_to_a_conservative_run(self):
        status = self.interrupt(2, lambda job: job.signal_rank(1, signal.SIGINT), "--sync",
                                "conservative", model=(SOURCE / "examples" / "thermostats.yaml",))
        self.assertEqual(status, 0)

    def test_sigusr1_to_the_launcher(self):
        self.assertEqual(self.interrupt(2, lambda job: job.process.send_signal(signal.SIGUSR1)), 0)

    def test_sigterm_to_the_launcher(self):
        """It passes the signal on, kills the ranks after a delay, and has a status of its own."""
        self.interrupt(2, lambda job: job.process.terminate(),
                       OMPI_MCA_odls_base_sigkill_timeout="2")

    def test_the_wall_limit_twice(self):
        first = self.run_model(*MIXED, *ENDLESS, "--wall-limit", "0.2", ranks=2)
        self.assertEqual(generation_in(first.folder), 1)
        second = self.resume(first.folder, *MIXED, *ENDLESS, "--wall-limit", "0.2")
        self.assertEqual(generation_in(first.folder), 2)
        self.assert_stopped(first.folder, second.stderr)

    def test_a_wall_limit_that_is_over_before_the_first_event(self):
        for ranks in (1, 2):
            run = self.run_model(*MIXED, *ENDLESS, "--wall-limit", "1e-9", ranks=ranks)
            self.assert_stopped(run.folder, run.stderr)

    def test_a_wall_limit_that_is_not_reached(self):
        run = self.run_model(*MIXED, "--wall-limit", "2h")
        self.assertIsNone(checkpoint_in(run.folder))
        self.assert_same_results(run.folder, self.run_model(*MIXED))

    def test_bad_spans(self):
        for option in ("--wall-limit", "--checkpoint-every"):
            for value in ("0", "-1", "soon", "nan"):
                with self.subTest(option=option, value=value):
                    run = self.run_model(*MIXED, option, value, status=2)
                    self.assertIn(option[2:], run.stderr)


if __name__ == "__main__":
    unittest.main()
