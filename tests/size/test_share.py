"""A rank's memory falls with the number of ranks. benchmarks/size has the long form."""

import statistics
import subprocess
import unittest

from command import HYWARP, MPIEXEC, SOURCE, CommandTest

RANKS = 8
BENCHMARKS = SOURCE / "benchmarks"


class ShareTest(CommandTest):
    def peak(self, model: str, size: str, ranks: int) -> float:
        """The median, since rank 0 also holds all the results."""
        run = self.run_model(BENCHMARKS / model, "--set", size, "--until", 0, ranks=ranks)
        return float(statistics.median(rank["peak_rss_bytes"] for rank in run.stats["per_rank"]))

    def test_a_rank_holds_little_of_an_array_of_coupled_models(self) -> None:
        whole, share = (self.peak("cells.yaml", "n=10000", ranks) -
                        self.peak("cells.yaml", "n=1", ranks) for ranks in (1, RANKS))
        self.assertLess(share, 0.3 * whole)

    def test_the_command_shows_linear_growth_and_a_falling_share(self) -> None:
        table = subprocess.run(
            ["timeout", "300", BENCHMARKS / "size", "--cases", "bottling", "--scale", "0.4",
             "--ranks", str(RANKS), "--repeats", "1", "--hywarp", HYWARP,
             "--launcher", f"{MPIEXEC} -n"],
            cwd=self.scratch, capture_output=True, text=True, check=True).stdout
        growth, whole, share = map(float, table.split()[-3:])
        self.assertTrue(6 < growth < 15, table)
        self.assertLess(share, 0.3 * whole, table)


if __name__ == "__main__":
    unittest.main()
