"""--estimator and --sampling-interval, as users give them."""

import unittest

from command import SOURCE, CommandTest

BOTTLING = (SOURCE / "examples/bottling.yaml", "--set", "lines=4", "--until", "40")


def needed_steps(run):
    return run.stats["solver_steps"] - run.stats["solver_steps_discarded"]


class Flags(CommandTest):
    def test_every_choice_gives_the_same_files(self):
        sequential = self.run_model(*BOTTLING)
        self.assertEqual(sequential.stats["sampling_interval"], "model")
        for estimator in ("fixed", "linear", "quadratic"):
            for interval in ("adaptive", "1e-300", "0.5", "1e+300"):
                with self.subTest(estimator=estimator, interval=interval):
                    run = self.run_model(*BOTTLING, "--sync", "optimistic", "--estimator",
                                         estimator, "--sampling-interval", interval)
                    self.assert_same_files(sequential, run)
                    self.assertEqual(run.stats["estimator"], estimator)
                    self.assertEqual(run.stats["sampling_interval"], interval)
                    self.assertEqual(needed_steps(run), needed_steps(sequential))

    def test_an_unknown_estimator_is_refused_with_the_known_ones(self):
        message = self.run_model(*BOTTLING, "--estimator", "cubic", status=2).stderr
        for word in ("estimator cannot be 'cubic'", "fixed", "linear", "quadratic"):
            self.assertIn(word, message)

    def test_a_bad_interval_is_refused(self):
        for interval in ("0", "-1", "nan", "inf", "1e999", "1s", "0,5", ""):
            with self.subTest(interval=interval):
                run = self.run_model(*BOTTLING, f"--sampling-interval={interval}", status=2)
                self.assertIn("sampling-interval", run.stderr)
                self.assertEqual(list(run.folder.iterdir()), [])


if __name__ == "__main__":
    unittest.main()
