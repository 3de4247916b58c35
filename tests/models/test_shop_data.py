"""The job shop on public instances, against tables of their makespans and a checker."""

import csv
import unittest

from command import DATA, CommandTest, needs_data
from schedules import dispatch, faults, read_instance, read_schedule

SHOP = DATA / "shop"
THERMAL = ("--set", "shop.machines=thermal", "--set", "solver.rtol=1e-10")


def table(name):
    with open(SHOP / name, newline="", encoding="utf-8") as stream:
        return list(csv.DictReader(stream))


def instance(name):
    return SHOP / name if (SHOP / name).exists() else SHOP / f"{name}.txt"


@needs_data
class ShopDataTest(CommandTest):
    def run_row(self, row, *options):
        return self.run_model(instance(row["instance"]), "--set", f"shop.rule={row['rule']}",
                              *options)

    def assert_thermal_row(self, run, row):
        self.assertAlmostEqual(run.results["shop.makespan"], float(row["makespan"]), delta=1e-3)
        self.assertEqual(run.results["shop.cooldowns"], int(row["cooldowns"]))

    def assert_feasible(self, run, jobs, slowed=False):
        schedule = read_schedule(run.folder)
        self.assertEqual(faults(jobs, schedule, run.results["shop.makespan"], slowed=slowed), set())

    def test_every_instance_has_a_feasible_schedule_and_its_makespan(self):
        makespans = {(instance(row["instance"]), row["rule"]): int(row["makespan"])
                     for row in table("makespans.csv")}
        paths = sorted(path for path in SHOP.iterdir() if path.suffix not in (".csv", ".md"))
        self.assertLessEqual({path for path, _ in makespans}, set(paths))
        for path in paths:
            jobs = read_instance(path)
            for rule in ("fifo", "spt", "mwkr"):
                with self.subTest(instance=path.name, rule=rule):
                    run = self.run_model(path, "--set", f"shop.rule={rule}")
                    self.assert_feasible(run, jobs)
                    if (path, rule) in makespans:
                        self.assertEqual(run.results["shop.makespan"], makespans[path, rule])
                    else:
                        self.assertEqual(sorted(read_schedule(run.folder)),
                                         dispatch(jobs, rule, "earliest", [0] * len(jobs)))

    def test_large_instance_with_crlf_ragged_rows_and_end_marks(self):
        whole = read_instance(instance("tai_1000_100_1"))
        jobs = [job[:100 - number % 7] for number, job in enumerate(whole)]
        rows = (" ".join(f"{machine} {time:g}" for step in job for machine, time in step.items())
                for job in jobs)
        text = "1000 100\r\n" + "".join(f"{row} -1 -1\r\n" for row in rows)
        self.assert_feasible(self.run_model(self.write("ragged.txt", text)), jobs)

    def test_thermal_makespans(self):
        rows = table("makespans-thermal.csv")
        self.assertTrue(rows)
        for row in rows:
            with self.subTest(**row):
                run = self.run_row(row, *THERMAL)
                self.assert_thermal_row(run, row)
                self.assert_feasible(run, read_instance(instance(row["instance"])), slowed=True)

    def test_thermal_shop_has_one_answer_despite_rollbacks(self):
        row, = (row for row in table("makespans-thermal.csv")
                if (row["instance"], row["rule"]) == ("ta41", "fifo"))
        one, optimistic = self.assert_one_answer(instance("ta41"), *THERMAL, ranks=(1, 2, 3, 4))
        for run in optimistic.values():
            self.assertEqual(read_schedule(run.folder), read_schedule(one.folder))
        run = optimistic[2, "estimate"]
        self.assert_thermal_row(run, row)
        self.assertGreater(run.stats["rollbacks"], 0)
        self.assertGreater(run.stats["anti_messages"], 0)

    def test_both_layouts_give_the_same_run(self):
        self.assert_same_files(self.run_model(instance("ta01")),
                               self.run_model(instance("ta01_taillard")))


if __name__ == "__main__":
    unittest.main()
