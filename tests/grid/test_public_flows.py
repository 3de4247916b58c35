"""Public cases, against tables of their DC flows and of their answers to a step in load."""

import csv
import re
import unittest

from command import DATA, needs_data
from study import GridTest, samples_by_time

GRID = DATA / "grid"


def table(path):
    with open(path, newline="", encoding="utf-8") as stream:
        rows = list(csv.DictReader(stream))
    return [{name: float(value) for name, value in row.items()} for row in rows]


@needs_data
class PublicFlowTest(GridTest):
    def tables(self, folder):
        paths = sorted((GRID / folder).glob("*.csv"))
        self.assertTrue(paths)
        return paths

    def test_angles_at_the_start_and_at_rest(self):
        for path in self.tables("dc"):
            with self.subTest(case=path.stem):
                run = self.study(GRID / f"{path.stem}.m", until=30, every=30, tight=False,
                                 of=["bus[*].angle"])
                start, end = samples_by_time(run).values()
                expected = {f"bus[{row['bus']:.0f}].angle": row["angle_deg"] for row in table(path)}
                self.assertEqual(list(start), list(expected))
                self.assert_near(start, expected, 1e-6)
                self.assertEqual(end, start)

    def test_steps_at_the_default_tolerances(self):
        for path in self.tables("step"):
            case, bus, mw = re.fullmatch(r"(\w+)-bus(\d+)-plus(\d+)", path.stem).groups()
            rows = table(path)
            with self.subTest(case=case):
                run = self.study(GRID / f"{case}.m", until=10, every=0.05, tight=False,
                                 of=list(rows[0])[1:],
                                 scenario=[{"at": 1, "bus": int(bus), "add_load_mw": int(mw)}])
                found = samples_by_time(run)
                for row in rows:
                    time = row.pop("time")
                    self.assert_near(found[time], row, 1e-5, f"at {time}")


if __name__ == "__main__":
    unittest.main()
